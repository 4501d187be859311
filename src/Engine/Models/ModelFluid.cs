using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Models;

/// <summary>A model's gas phase at one composition. Gases whose fraction is zero are left out of the calculation.</summary>
internal sealed class ModelFluid(Model model, GasMixture gas) : IFluid
{
    private const string Boiling = "a bubble point";

    private readonly GasMixture present =
        gas.Count > 0 ? gas.WithoutZeros() : throw new ArgumentException("A fluid needs a gas.", nameof(gas));

    public bool IsIdeal => Mixture.GasPhase.IsIdeal;

    public CriticalPoint? Critical => IsIdeal ? null : LikeOneFluid.TryCritical;

    private Mixture Mixture => field ??= model.Mixture(present.Names, null);

    private PureFluid LikeOneFluid =>
        field ??= present.Count == 1 ? Mixture.PureFluid("saturation") : new PureFluid(Mixture.GasPhase, present.Values);

    public void Prepare(string purpose, double temperature) => Mixture.RealGasPhase(purpose).EquationAt(temperature);

    public FluidState At(double temperature, double pressure)
    {
        Guard.State(temperature, pressure);
        Span<double> lnCoefficients = stackalloc double[present.Count];
        var root = Mixture.GasPhase.Solve(temperature, pressure, present.Values, lnCoefficients);
        var coefficients = new double[gas.Count];
        for (var i = 0; i < present.Count; i++)
            coefficients[gas.Present[i]] = Math.Exp(lnCoefficients[i]);
        return new FluidState(temperature, pressure, root.Density, root.CompressibilityFactor, coefficients);
    }

    public FluidPhase PhaseOf(FluidState state)
    {
        if (Critical is not { } critical)
            return FluidPhase.Gas;
        if (state.Temperature >= critical.Temperature)
            return state.Pressure >= critical.Pressure ? FluidPhase.Supercritical : FluidPhase.Gas;
        return state.Density > critical.Density ? FluidPhase.Liquid : FluidPhase.Gas;
    }

    public bool WouldSplit(double temperature, double pressure)
    {
        Guard.State(temperature, pressure);
        return Mixture.GasPhase.WouldSplit(temperature, pressure, present.Values);
    }

    public Saturation SaturationAt(double temperature)
    {
        Guard.State(temperature);
        return present.Count == 1
            ? LikeOneFluid.SaturationAt(temperature)
            : throw new InvalidOperationException("A mixture has a bubble point, and no one saturation pressure.");
    }

    public BubblePoint BubbleAt(double temperature)
    {
        Guard.State(temperature);
        var fluid = Mixture.RealGasPhase(Boiling);
        if (present.Count == 1)
        {
            var saturation = SaturationAt(temperature);
            return new BubblePoint(saturation.Pressure, gas.Fractions, saturation.LiquidDensity, saturation.VaporDensity);
        }

        // The line starts from the mixture's own limit, which under some mixing rules is not the pure fluid.
        var limits = new Saturation?[present.Count];
        for (var i = 0; i < limits.Length; i++)
        {
            var alone = new double[present.Count];
            alone[i] = 1;
            limits[i] = new PureFluid(fluid, alone).TrySaturation(temperature);
        }

        var point = new BubbleSolver(fluid, temperature).Solve(present.Values, limits);
        var vapor = new double[gas.Count];
        for (var i = 0; i < present.Count; i++)
            vapor[gas.Present[i]] = point.VaporFractions[i];
        return point with { VaporFractions = vapor };
    }
}
