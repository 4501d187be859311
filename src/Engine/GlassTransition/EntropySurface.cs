using PolySorb.Engine.Models;
using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.GlassTransition;

/// <summary>The equilibrium phase at one state: its configurational entropy, and each gas's uptake in g/g.</summary>
internal readonly record struct EntropyPoint(double Entropy, double[] Uptakes);

/// <summary>The entropy of a polymer at equilibrium with a gas, whatever the model's <c>sorption</c>. It is negative in a glass.</summary>
internal sealed class EntropySurface
{
    private readonly Model model;
    private readonly GasMixture present;
    private readonly Mixture mixture;
    private readonly Bound<double> crystallinity;

    public EntropySurface(Model model, string polymer, GasMixture gas, double temperature)
    {
        (this.model, Gas, present) = (model, gas, gas.WithoutZeros());
        mixture = model.Mixture(present.Names, polymer);
        mixture.Entropy.At(temperature);
        crystallinity = mixture.Bind(context => present.Count == 0 ? 0 : context.Value(CommonParameters.Crystallinity, polymer));
        crystallinity.At(temperature);
    }

    public GasMixture Gas { get; }

    public bool IsDry => present.Count == 0;

    /// <summary>Of one gas below its critical temperature; else null.</summary>
    public double? SaturationPressure(double temperature) =>
        present.Count == 1
            ? NoSolution.OrNaN(() =>
                model.Mixture(present.Names, null).PureFluid("'tg'").TrySaturation(temperature)?.Pressure ?? double.NaN
            )
                is var pressure
            && pressure > 0
                ? pressure
                : null
            : null;

    public double PressureOf(double temperature, double level, PressureScale scale) =>
        new Exposure(Gas, temperature, level, scale).PressureIn(model);

    /// <summary>NaN where the equilibrium phase does not exist.</summary>
    public double EntropyAt(double temperature, double pressure) => NoSolution.OrNaN(() => At(temperature, pressure).Entropy);

    public EntropyPoint At(double temperature, double pressure)
    {
        var gases = pressure > 0 ? present.Count : 0;
        Span<double> c = stackalloc double[present.Count + 1],
            partials = stackalloc double[gases],
            fugacities = stackalloc double[gases];
        for (var i = 0; i < gases; i++)
            partials[i] = present.Fractions[i] * pressure;
        var solver = mixture.SolverAt(temperature);
        solver.GasFugacities(temperature, partials, fugacities);
        c[^1] = solver.AtPressure(temperature, pressure, fugacities, c[..gases]);
        return Describe(temperature, c);
    }

    /// <summary>At 1 atm, with a given mass fraction of the one gas in the whole sample.</summary>
    public EntropyPoint AtMassFraction(double temperature, double massFraction) =>
        Describe(temperature, Concentrations(temperature, massFraction));

    public bool IsStableAt(double temperature, double massFraction) =>
        massFraction == 0
        || Fluid.IsStable(
            mixture.Equation.At(temperature),
            temperature,
            mixture.MolarMasses,
            Concentrations(temperature, massFraction),
            new double[2]
        );

    private double[] Concentrations(double temperature, double massFraction)
    {
        double[] c = [massFraction / (1 - massFraction) / (1 - crystallinity.At(temperature)), 1];
        var packing = new Isotherm(mixture.Equation.At(temperature), temperature, mixture.MolarMasses, c)
            .DensestRoot(PhysicalConstants.AtmosphereMPa)
            .Packing;
        return [c[0] * packing, c[1] * packing];
    }

    private EntropyPoint Describe(double temperature, ReadOnlySpan<double> c)
    {
        var uptakes = new double[Gas.Count];
        for (var i = 0; i < present.Count; i++)
            uptakes[Gas.Present[i]] = c[i] / c[^1] * (1 - crystallinity.At(temperature));
        return new EntropyPoint(mixture.Entropy.At(temperature).At(temperature, c), uptakes);
    }
}
