using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Models;

/// <summary>The bubble point of any liquid, zeros and pure ones included.</summary>
internal static class Boiling
{
    private const string Purpose = "a bubble point";

    public static void Bind(Model model, GasMixture liquid, double temperature) =>
        model.Mixture(liquid.WithoutZeros().Names, null).RealGasPhase(Purpose).EquationAt(temperature);

    public static BubblePoint Of(Model model, GasMixture liquid, double temperature)
    {
        var present = liquid.WithoutZeros();
        PureFluid Pure(string gas) => model.Mixture([gas], null).PureFluid(Purpose);
        if (present.Names is [var only])
        {
            var saturation = Pure(only).SaturationAt(temperature);
            return new BubblePoint(saturation.Pressure, liquid.Fractions, saturation.LiquidDensity, saturation.VaporDensity);
        }

        // The line starts from the mixture's own limit, which under some mixing rules is not the pure fluid.
        var fluid = model.Mixture(present.Names, null).RealGasPhase(Purpose);
        var limits = present.Names.Select(
            (_, i) => new PureFluid(fluid, [.. present.Names.Select((_, j) => i == j ? 1.0 : 0)]).TrySaturation(temperature)
        );
        var point = new BubbleSolver(fluid, temperature).Solve(present.Fractions, limits);
        return point with
        {
            VaporFractions = [.. liquid.Names.Select(gas => present.IndexOf(gas) is >= 0 and var i ? point.VaporFractions[i] : 0)],
        };
    }

    public static GasMixture Binary(GasMixture gases, double firstFraction) => new(gases.Names, [firstFraction, 1 - firstFraction]);
}
