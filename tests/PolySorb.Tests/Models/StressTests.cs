using System.Collections.Concurrent;
using System.Globalization;
using PolySorb.Engine.Models;
using PolySorb.Engine.Thermodynamics;
using PolySorb.Tests.Support;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Tests.Models;

/// <summary>Seeded random states: each result obeys its own equations and is stable, or is a refusal with a reason.</summary>
internal sealed class StressTests
{
    private const double Tolerance = 1e-9;

    private static readonly (string Model, string[] Gases, string[] Polymers)[] Families =
    [
        ("eos: 'nrhb'", ["CO2", "CH4", "C2H4", "H2O", "N2"], ["PMMA", "PSf", "PH", "PA66"]),
        ("eos: 'lfhb'", ["CO2"], ["PC", "PVAc"]),
        ("eos: 'sanchez-lacombe'", ["CO2", "CH4", "N2", "He", "H2O", "toluene", "C3H8"], ["PS", "PDMS", "PSf", "PIM-1"]),
        ("eos: 'sanchez-lacombe', mixing: 'linear-volume'", ["CO2", "CH4", "N2", "C3H8"], ["PS", "PMMA"]),
        ("eos: 'sanchez-lacombe', mixing: 'quadratic-volume'", ["CO2", "CH4", "N2", "C3H8"], ["PS"]),
        ("eos: 'sanchez-lacombe', mixing: 'geometric-volume'", ["CO2", "CH4", "N2", "C3H8"], []),
        ("eos: 'sanchez-lacombe', mixing: { use: 'constant-hole', holeVolume: '8 cm3/mol' }", ["CO2", "CH4", "N2"], ["PS"]),
        ("eos: 'pc-saft'", ["CO2", "CH4", "N2", "C2H6", "C3H8"], ["PS", "PMMA"]),
        (
            "eos: 'pc-saft', parameters: { CO2: { acceptorSites: 2, associationEnergy: '0 K' } }",
            ["H2O", "methanol", "ethanol", "2-butanol", "CO2", "CH4"],
            ["PH", "PVAc", "PDMS"]
        ),
        ("eos: 'peng-robinson'", ["CO2", "CH4", "N2", "H2O", "hexane"], []),
    ];

    [Test]
    public void Random_states_are_solved_or_refused()
    {
        var count = int.Parse(Environment.GetEnvironmentVariable("POLYSORB_STRESS_STATES") ?? "4000", CultureInfo.InvariantCulture);
        var models = Array.ConvertAll(Families, family => Lab.Model(family.Model));
        var outcomes = new ConcurrentDictionary<string, int>();
        var faults = Enumerable
            .Range(0, count)
            .AsParallel()
            .AsOrdered()
            .Select(seed =>
            {
                var state = new State(
                    models[seed % models.Length],
                    Families[seed % models.Length],
                    new MathNet.Numerics.Random.MersenneTwister(seed)
                );
                try
                {
                    var fault = state.Fault();
                    outcomes.AddOrUpdate("solved", 1, (_, seen) => seen + 1);
                    return fault is null ? null : $"{seed}: {state}: {fault}";
                }
                catch (NoSolutionException refusal)
                {
                    outcomes.AddOrUpdate(refusal.Message, 1, (_, seen) => seen + 1);
                    return state.MayBeRefused(refusal.Message) ? null : $"{seed}: {state}: {refusal.Message}";
                }
            })
            .OfType<string>()
            .ToList();

        foreach (var (outcome, seen) in outcomes.OrderByDescending(entry => entry.Value))
            TestContext.Out.WriteLine($"{seen}: {outcome}");
        Assert.That(faults, Is.Empty, string.Join('\n', faults.Take(12)));
        Assert.That(outcomes["solved"], Is.GreaterThan(0.8 * count));
    }

    private sealed class State
    {
        private readonly Model model;
        private readonly string family;
        private readonly GasMixture gas;
        private readonly string? polymer;
        private readonly double temperature,
            pressure,
            glassPacking;

        public State(Model model, (string Model, string[] Gases, string[] Polymers) family, Random random)
        {
            (this.model, this.family) = (model, family.Model);
            string[] names = [.. family.Gases.OrderBy(_ => random.NextDouble()).Take(1 + random.Next(4))];
            double[] shares =
            [
                .. names.Select(
                    (_, i) =>
                        i == 0 ? 1
                        : random.Next(4) == 0 ? 0
                        : Math.Pow(10, -4 * Math.Pow(random.NextDouble(), 3))
                ),
            ];
            gas = GasMixture.FromPartialPressures(names, shares).WithoutZeros();
            (temperature, pressure) = (200 + 400 * random.NextDouble(), Math.Pow(10, -6 + 8 * random.NextDouble()));
            polymer = family.Polymers.Length > 0 && random.Next(3) > 0 ? family.Polymers[random.Next(family.Polymers.Length)] : null;
            glassPacking = random.Next(2) == 0 ? 0 : 0.6 + 0.37 * random.NextDouble();

            // A third of the states lie close to the first gas's saturation line or critical point.
            double Near() => 1 + (random.Next(2) - 0.5) * 2 * Math.Pow(10, -1.5 - 5 * random.NextDouble());
            var (pure, kind) = (model.Mixture([names[0]], null).PureFluid(""), random.Next(6));
            if (kind == 0 && pure.Critical.Temperature is > 200 and < 600)
                (temperature, pressure) = (pure.Critical.Temperature * Near(), pure.Critical.Pressure * Near());
            if (kind == 1 && pure.TrySaturation(temperature) is { Pressure: > 1e-6 } saturation)
                pressure = saturation.Pressure * Near();
        }

        public override string ToString() =>
            FormattableString.Invariant($"{family}, {gas.Label}, {polymer}, {temperature} K, {pressure} MPa, glass {glassPacking}");

        /// <summary>Only physical reasons are allowed, and one gas alone always has a state.</summary>
        public bool MayBeRefused(string reason) =>
            (polymer is not null || gas.Count > 1)
            && new[] { "splits", "dissolves", "free volume", "beyond close packing" }.Any(word =>
                reason.Contains(word, StringComparison.Ordinal)
            );

        public string? Fault()
        {
            var (fluid, lnCoefficients) = (model.Mixture(gas.Names, null).GasPhase, new double[gas.Count]);
            var density = fluid.Solve(temperature, pressure, gas.Values, lnCoefficients).Density;
            double[] masses = [.. gas.Fractions.Zip(fluid.MolarMasses, (y, mass) => y * mass)],
                fugacities = [.. gas.Fractions.Select((y, i) => y * pressure * Math.Exp(lnCoefficients[i]))];
            double[] c = [.. masses.Select(mass => mass / masses.Sum() * density)];
            if (
                (Check(fluid.EquationAt(temperature), fluid.MolarMasses, c, fugacities, isAtPressure: true) ?? BetterRoot(fluid, c)) is
                { } fault
            )
                return $"gas: {fault}";
            if (polymer is null)
                return null;

            var mixture = model.Mixture(gas.Names, polymer);
            var (solver, sorbed) = (mixture.SolverAt(temperature), new double[gas.Count + 1]);
            if (glassPacking == 0)
                sorbed[^1] = solver.AtPressure(temperature, pressure, fugacities, sorbed.AsSpan(..^1));
            else
                solver.AtPolymerConcentration(
                    temperature,
                    sorbed[^1] = glassPacking * solver.ClosePackedDensity(temperature),
                    fugacities,
                    sorbed.AsSpan(..^1)
                );
            return Check(mixture.Equation.At(temperature), mixture.MolarMasses, sorbed, fugacities, isAtPressure: glassPacking == 0);
        }

        /// <summary>Pressure is judged against the size of its own terms, which in a liquid cancel to many digits.</summary>
        private string? Check(IEquationOfState eos, double[] molarMasses, double[] c, double[] fugacities, bool isAtPressure)
        {
            var gradient = new double[c.Length];
            var a = Derivatives.Gradient(eos, temperature, c, gradient);
            var mismatch = fugacities
                .Select((f, i) => Math.Abs(Math.Log(c[i] * R * temperature / molarMasses[i] / f) + molarMasses[i] * gradient[i]))
                .Max();
            double[] terms = [-a, .. c.Select((value, i) => value / molarMasses[i]), .. c.Select((value, i) => value * gradient[i])];
            var imbalance = Math.Abs(terms.Sum() - pressure / (R * temperature)) / terms.Sum(Math.Abs);
            return !(mismatch < Tolerance) ? $"ln f is off by {mismatch}"
                : isAtPressure && !(imbalance < Tolerance) ? $"the pressure is off by {imbalance}"
                : !Fluid.IsStable(eos, temperature, molarMasses, c, new double[isAtPressure ? c.Length : c.Length - 1]) ? "it is unstable"
                : null;
        }

        /// <summary>By brute force: at no density may the Gibbs energy at this pressure be lower.</summary>
        private string? BetterRoot(Fluid fluid, double[] c)
        {
            var (eos, moles) = (fluid.EquationAt(temperature), c.Zip(fluid.MolarMasses, (value, mass) => value / mass).Sum());
            double Gibbs(double scale) =>
                Math.Log(scale)
                + (Derivatives.Value(eos, temperature, [.. c.Select(value => value * scale)]) + pressure / (R * temperature))
                    / (moles * scale);
            var (packing, own) = (eos.Packing(temperature, c), Gibbs(1));
            var rivals = Spaced.Evenly(0.01, 0.99, 99).Concat(Spaced.Logarithmically(1e-11, 0.01, 60));
            return rivals.FirstOrDefault(other => Gibbs(other / packing) < own - Tolerance) is > 0 and var better
                ? $"packing {better} beats {packing}"
                : null;
        }
    }
}
