using PolySorb.Engine.Thermodynamics;
using static System.FormattableString;

namespace PolySorb.Engine.Models;

/// <summary>The zeros of the entropy of a polymer at equilibrium with a gas, whatever the model's <c>sorption</c>.</summary>
internal sealed class GlassTransition : IGlassTransition
{
    private const double ScanKelvin = 4;

    private readonly Model model;
    private readonly GasMixture present;
    private readonly Mixture mixture;
    private readonly Bound<double> crystallinity;

    public GlassTransition(Model model, string polymer, GasMixture gas, double temperature)
    {
        this.model = model;
        Gas = gas;
        present = gas.WithoutZeros();
        mixture = model.Mixture(present.Names, polymer);
        mixture.Entropy.At(temperature);
        crystallinity = mixture.Bind(context => IsDry ? 0 : context.Value(CommonParameters.Crystallinity, polymer));
        crystallinity.At(temperature);
    }

    public GasMixture Gas { get; }

    public bool IsDry => present.Count == 0;

    public TransitionSearch Find(double level, PressureScale scale, Interval temperatures) =>
        InTemperature(temperature => At(temperature, model.PressureOf(new Exposure(Gas, temperature, level, scale))), temperatures);

    public TransitionSearch FindAtMassFraction(double massFraction, Interval temperatures) =>
        InTemperature(temperature => AtMassFraction(temperature, massFraction), temperatures);

    public double TransitionPressure(double temperature, double? highestPressure = null)
    {
        var highest = highestPressure ?? (IsDry ? 500 : 200);
        var pressures = Spaced.Logarithmically(highest / 400, highest, 14).Prepend(0);

        // The entropy has a kink where the gas condenses, and may only just reach zero there.
        if (SaturationPressure(temperature) is { } saturation && saturation < highest)
            pressures = pressures.Where(pressure => pressure > 1.01 * saturation).Concat(Spaced.Evenly(0, saturation, 6)).Order();
        var search = new EntropyScan(pressure => At(temperature, pressure)).Along([.. pressures], stopAtFirst: true);
        return search.Transitions.Count > 0
            ? search.Transitions[0].At
            : throw new NoSolutionException(search.Explain(Invariant($"at all pressures up to {highest:G4} MPa")));
    }

    public double? SaturationPressure(double temperature)
    {
        if (present.Count != 1)
            return null;
        var fluid = model.Mixture(present.Names, null).PureFluid("'tg'");
        var pressure = NoSolution.OrNaN(() => fluid.TrySaturation(temperature)?.Pressure ?? double.NaN);
        return pressure > 0 ? pressure : null;
    }

    public EntropyPoint At(double temperature, double pressure)
    {
        Guard.State(temperature, pressure);
        var gases = pressure > 0 ? present.Count : 0;
        Span<double> c = stackalloc double[present.Count + 1],
            partials = stackalloc double[gases],
            fugacities = stackalloc double[gases];
        for (var i = 0; i < gases; i++)
            partials[i] = present.Values[i] * pressure;
        var solver = mixture.SolverAt(temperature);
        solver.GasFugacities(temperature, partials, fugacities);
        c[^1] = solver.AtPressure(temperature, pressure, fugacities, c[..gases]);
        return Describe(temperature, c);
    }

    public EntropyPoint AtMassFraction(double temperature, double massFraction) =>
        Describe(temperature, Concentrations(temperature, massFraction));

    public bool CanHold(double temperature, double massFraction)
    {
        if (massFraction == 0)
            return true;
        var c = Concentrations(temperature, massFraction);
        return Fluid.IsStable(mixture.Equation.At(temperature), temperature, mixture.MolarMasses, c, new double[2]);
    }

    private static TransitionSearch InTemperature(Func<double, EntropyPoint> stateAt, Interval range)
    {
        if (!(range.From <= range.To))
            throw new ArgumentException("The lower temperature comes first.", nameof(range));
        var points = Math.Clamp((int)((range.To - range.From) / ScanKelvin), 16, 1000) + 1;
        return new EntropyScan(stateAt).Along(Spaced.Evenly(range.From, range.To, points), stopAtFirst: false);
    }

    private double[] Concentrations(double temperature, double massFraction)
    {
        Guard.State(temperature);
        if (present.Count != 1)
            throw new InvalidOperationException("A mass fraction is that of one gas.");
        if (massFraction is not (>= 0 and < 1))
            throw new NoSolutionException("a mass fraction must be at least 0 and less than 1");
        double[] c = [massFraction / (1 - massFraction) / (1 - crystallinity.At(temperature)), 1];
        var isotherm = new Isotherm(mixture.Equation.At(temperature), temperature, mixture.MolarMasses, c);
        var packing = isotherm.DensestRoot(PhysicalConstants.AtmosphereMPa).Packing;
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
