using PolySorb.Engine.Models;
using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Steps;

/// <summary>The laws that any equation of state must obey, tried on one mixture.</summary>
internal sealed class EquationChecks
{
    private const double NearVacuumMPa = 1e-9,
        RelativeStep = DerivativeTests.RelativeStep;
    private static readonly double[] Packings = [0.05, 0.4, 0.8];

    private readonly Model model;
    private readonly GasMixture gas;
    private readonly string? polymer;
    private readonly double temperature;
    private readonly Mixture mixture;
    private readonly IEquationOfState eos;
    private readonly DerivativeTests tests;

    public EquationChecks(Model model, GasMixture gas, string? polymer, double temperature)
    {
        this.model = model;
        this.gas = gas;
        this.polymer = polymer;
        this.temperature = temperature;
        mixture = model.Mixture(gas.Names, polymer);
        eos = mixture.Equation.At(temperature);
        tests = new DerivativeTests(eos, temperature);
    }

    public string Label
    {
        get
        {
            if (polymer is null)
                return gas.Label;
            return gas.Count == 0 ? polymer : $"{string.Join('/', gas.Names)} in {polymer}";
        }
    }

    public IEnumerable<ConsistencyCheck> Run() =>
        [
            .. polymer is null ? IdealGasLimit() : [],
            Worst("Gibbs-Duhem", GibbsDuhem, 1e-5),
            Worst("da/dc, automatic against numerical", tests.First, 1e-5),
            Worst("d2a/dc2, automatic against numerical", tests.Second, 1e-5),
            Worst("da/dT, automatic against numerical", tests.ByTemperature, 1e-5),
            Worst("packing is proportional to density", tests.Packing, 1e-9),
            .. mixture.Components.Count > 1
                ? mixture.Components.Select((one, i) => Worst($"pure limit of {one.Name}", c => PureLimit(c, i), 1e-7))
                : [],
            .. mixture.Bind(context => mixture.EquationPart("'check'").Check(context, temperature).ToList()).At(temperature),
        ];

    private IEnumerable<ConsistencyCheck> IdealGasLimit()
    {
        double[] c = [.. gas.Fractions.Select((y, i) => y * mixture.MolarMasses[i] * NearVacuumMPa / (PhysicalConstants.R * temperature))];
        var z = PressureOverRT(c) / c.Select((value, i) => value / mixture.MolarMasses[i]).Sum();
        yield return new ConsistencyCheck("ideal-gas limit: Z - 1", z - 1, 1e-6);
        foreach (var (i, slope) in tests.Gradient(c).Index())
        {
            var lnCoefficient = mixture.MolarMasses[i] * slope - Math.Log(z);
            yield return new ConsistencyCheck($"ideal-gas limit: ln(fugacity coefficient) of {gas.Names[i]}", lnCoefficient, 1e-6);
        }
    }

    /// <summary>dP = RT sum (c_i / M_i) d ln f_i, along a change of both density and composition.</summary>
    private double GibbsDuhem(double[] c)
    {
        double[] Moved(double by) => [.. c.Select((value, i) => value * (1 + by / (i + 1)))];
        var (above, below) = (Moved(RelativeStep), Moved(-RelativeStep));
        var (high, low) = (tests.Gradient(above), tests.Gradient(below));
        double[] terms =
        [
            .. c.SelectMany(
                (value, i) => new[] { value * Math.Log(above[i] / below[i]) / mixture.MolarMasses[i], value * (high[i] - low[i]) }
            ),
        ];
        return (PressureOverRT(above) - PressureOverRT(below) - terms.Sum()) / terms.Sum(Math.Abs);
    }

    private double PureLimit(double[] c, int component)
    {
        var substance = component < gas.Count ? model.Mixture([gas.Names[component]], null) : model.Mixture([], polymer);
        var pure = substance.Equation.At(temperature);
        double[] alone = [eos.Packing(temperature, c) / pure.Packing(temperature, [1])],
            slope = [0];
        double[] nearly = [.. c.Select((_, i) => alone[0] * (i == component ? 1 : 1e-14))];
        var a = Derivatives.Gradient(pure, temperature, alone, slope);
        return DerivativeTests.Mismatch(
            [Derivatives.Value(eos, temperature, nearly), alone[0] * tests.Gradient(nearly)[component]],
            [a, alone[0] * slope[0]]
        );
    }

    private ConsistencyCheck Worst(string name, Func<double[], double> deviationAt, double tolerance)
    {
        double[] masses =
        [
            .. gas.Fractions.Select((y, i) => y * mixture.MolarMasses[i]),
            .. polymer is null ? Array.Empty<double>() : [200],
        ];
        var deviations = Packings.Select(packing =>
            deviationAt(DerivativeTests.Scaled(masses, packing / eos.Packing(temperature, masses)))
        );
        return new ConsistencyCheck(
            name,
            deviations.MaxBy(deviation => double.IsNaN(deviation) ? double.PositiveInfinity : Math.Abs(deviation)),
            tolerance
        );
    }

    private double PressureOverRT(double[] c) =>
        tests.Gradient(c).Select((slope, i) => c[i] * (1 / mixture.MolarMasses[i] + slope)).Sum() - Derivatives.Value(eos, temperature, c);
}
