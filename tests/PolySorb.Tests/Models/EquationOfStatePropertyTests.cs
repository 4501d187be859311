using CsCheck;
using PolySorb.Engine.Models;
using PolySorb.Engine.Thermodynamics;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

/// <summary>Laws that every equation of state must obey, on seeded random states.</summary>
[TestFixtureSource(nameof(Systems))]
internal sealed class EquationOfStatePropertyTests(string definition, string gases, string? polymer)
{
    private readonly Model model = Lab.Model(definition);
    private readonly string[] names = gases.Split('/');

    public static IEnumerable<TestFixtureData> Systems() =>
        [
            .. Lab
                .Catalog.Parts.OfType<EquationOfStatePart>()
                .Where(part => !part.Settings.Any(setting => setting.Required) && part.Id is not ("lfhb" or "reference"))
                .Select(part => new TestFixtureData($"eos: '{part.Id}'", "CO2/CH4", null)),
            new("eos: 'sanchez-lacombe', parameters: { 'CO2/PS': { kij: 0.05, kijSlope: '1e-4 1/K' } }", "CO2/CH4/N2/C2H6", "PS"),
            new("eos: 'sanchez-lacombe', mixing: 'linear-volume'", "CO2/CH4", "PS"),
            new("eos: 'sanchez-lacombe', mixing: 'quadratic-volume', parameters: { 'CO2/PS': { lij: 0.1 } }", "CO2/CH4", "PS"),
            new("eos: 'sanchez-lacombe', mixing: 'geometric-volume'", "CO2/CH4/N2", null),
            new("eos: 'sanchez-lacombe', mixing: { use: 'constant-hole', holeVolume: '12 cm3/mol' }", "CO2/CH4", "PS"),
            new(
                "eos: 'lfhb', parameters: { H2O: { epsilonH: '4000 J/mol', epsilonS: '0 J/(mol K)', vsp0: '1 cm3/g', donors: { H: 2 }, acceptors: { O: 2 } }, "
                    + "'H>O': { energy: '-16 kJ/mol', entropy: '-15 J/(mol K)' } }",
                "CO2/H2O",
                "PC"
            ),
            new("eos: 'pc-saft'", "CO2/CH4", "PMMA"),
            new("eos: 'pc-saft', parameters: { CO2: { acceptorSites: 2, associationEnergy: '0 K' } }", "H2O/CO2/ethanol", "PH"),
            new("eos: 'reference'", "CO2/CH4/N2", null),
            new("eos: 'nrhb'", "CO2/CH4", "PH"),
            new("eos: 'nrhb'", "H2O/CO2/CH4/C2H4", "PA66"),
        ];

    private Mixture Mixture => model.Mixture(names, polymer);

    [Test]
    public void First_and_second_derivatives_match_differences() =>
        ForStates(
            (eos, temperature, c) =>
            {
                var (gradient, hessian) = (new double[c.Length], new double[c.Length * c.Length]);
                Derivatives.Hessian(eos, temperature, c, gradient, hessian);
                Assert.That(Gradient(eos, temperature, c), Is.EqualTo(gradient).Within(1e-11 * gradient.Max(Math.Abs)));
                for (var i = 0; i < c.Length; i++)
                {
                    var h = 1e-5 * c[i];
                    double[] Moved(double by) => [.. c.Select((value, j) => j == i ? value + by : value)];
                    var slope = (Derivatives.Value(eos, temperature, Moved(h)) - Derivatives.Value(eos, temperature, Moved(-h))) / (2 * h);
                    Assert.That(gradient[i], Is.EqualTo(slope).Within(1e-6 * gradient.Max(Math.Abs)));
                    var curvatures = Gradient(eos, temperature, Moved(h))
                        .Zip(Gradient(eos, temperature, Moved(-h)), (above, below) => (above - below) / (2 * h));
                    Assert.That(
                        hessian[(i * c.Length)..((i + 1) * c.Length)],
                        Is.EqualTo(curvatures.ToArray()).Within(1e-6 * hessian.Max(Math.Abs))
                    );
                }
            }
        );

    [Test]
    public void Pressure_and_fugacities_obey_Gibbs_Duhem() =>
        ForStates(
            (eos, temperature, c) =>
            {
                // At constant T, dP = RT sum (c_i / M_i) d ln f_i for any change of the concentrations.
                var change = c.Select((value, i) => 1e-5 * value * (i % 2 == 0 ? 1 : -0.6)).ToArray();
                double[] above = [.. c.Zip(change, (value, by) => value + by)],
                    below = [.. c.Zip(change, (value, by) => value - by)];
                var (high, low) = (Gradient(eos, temperature, above), Gradient(eos, temperature, below));
                var terms = c.Select((value, i) => value * (Math.Log(above[i] / below[i]) / Mixture.MolarMasses[i] + high[i] - low[i]))
                    .ToArray();
                Assert.That(
                    PressureOverRT(eos, temperature, above) - PressureOverRT(eos, temperature, below),
                    Is.EqualTo(terms.Sum()).Within(1e-6 * terms.Sum(Math.Abs))
                );
            }
        );

    [Test]
    public void A_dilute_gas_is_ideal() =>
        ForStates(
            (_, temperature, c) =>
            {
                var moles = c[..names.Length];
                var lnCoefficients = new double[names.Length];
                var state = model
                    .Mixture(names, null)
                    .GasPhase.Solve(temperature, 1e-9, [.. moles.Select(value => value / moles.Sum())], lnCoefficients);
                Assert.That(state.CompressibilityFactor, Is.EqualTo(1).Within(1e-7));
                Assert.That(lnCoefficients, Is.All.EqualTo(0).Within(1e-7));
            }
        );

    [Test]
    public void A_component_at_zero_changes_nothing() =>
        ForStates(
            (eos, temperature, c) =>
            {
                var without = model.Mixture(names[1..], polymer).Equation.At(temperature);
                Assert.That(
                    Derivatives.Value(eos, temperature, [0, .. c[1..]]),
                    Is.EqualTo(Derivatives.Value(without, temperature, c.AsSpan(1))).Within(1e-9).Percent
                );
                Assert.That(
                    Gradient(eos, temperature, [0, .. c[1..]])[1..],
                    Is.EqualTo(Gradient(without, temperature, c[1..])).Within(1e-8).Percent
                );
            }
        );

    [Test]
    public void The_order_of_components_changes_nothing() =>
        ForStates(
            (eos, temperature, c) =>
            {
                double[] Reordered(double[] values) => [.. Enumerable.Reverse(values[..names.Length]), .. values[names.Length..]];
                var reversed = model.Mixture([.. Enumerable.Reverse(names)], polymer).Equation.At(temperature);
                Assert.That(
                    Gradient(reversed, temperature, Reordered(c)),
                    Is.EqualTo(Reordered(Gradient(eos, temperature, c))).Within(1e-8).Percent
                );
            }
        );

    private static double[] Gradient(IEquationOfState eos, double temperature, double[] c)
    {
        var gradient = new double[c.Length];
        Derivatives.Gradient(eos, temperature, c, gradient);
        return gradient;
    }

    private double PressureOverRT(IEquationOfState eos, double temperature, double[] c) =>
        Gradient(eos, temperature, c).Select((slope, i) => c[i] * (1 / Mixture.MolarMasses[i] + slope)).Sum()
        - Derivatives.Value(eos, temperature, c);

    private void ForStates(Action<IEquationOfState, double, double[]> check)
    {
        var states = Gen.Select(Gen.Int[2500, 5000], Gen.Int[2, 90], Gen.Int[5, 100].Array[Mixture.Components.Count]);
        var random = new PCG(1, 20261220);
        for (var i = 0; i < 40; i++)
        {
            var (deciKelvin, percentPacking, shares) = states.Generate(random, null, out _);
            var eos = Mixture.Equation.At(deciKelvin / 10.0);
            var packing = eos.Packing(deciKelvin / 10.0, [.. shares.Select(share => (double)share)]);
            check(eos, deciKelvin / 10.0, [.. shares.Select(share => share / packing * percentPacking / 100)]);
        }
    }
}
