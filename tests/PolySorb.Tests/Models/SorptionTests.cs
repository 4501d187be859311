using PolySorb.Engine.Models;
using PolySorb.Tests.ByHand;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

internal sealed class SorptionTests
{
    private const string Netgp = "eos: 'nrhb', sorption: 'netgp'";
    private const string At35 = "run: 'sorption', temperature: '35 degC'",
        Pressures = "pressure: ['0.2 MPa', '1 MPa', '3 MPa']";

    private static readonly double[] Levels = [0.2, 1, 3];
    private static readonly double InPsf = Film.OfThesis("PSf", 1).Uptakes(1)[0];

    [TestCase("PSf"), TestCase("PH")]
    public void CO2_in_a_glass_is_the_same_with_or_without_a_gas_at_zero(string polymer)
    {
        var film = Film.OfThesis(polymer, 1);
        var uptakes = Array.ConvertAll(Levels, p => film.Uptakes(p)[0]);
        var concentrations = Array.ConvertAll(uptakes, uptake => uptake * film.DryDensity / 44.01 * Numerical.StpCm3);
        var pure = Lab.Step(Netgp, $"{At35}, polymer: '{polymer}', gas: 'CO2', {Pressures}");
        pure.AssertColumn("uptake.CO2", 1e-6, uptakes);
        pure.AssertColumn("concentration.CO2", 1e-6, concentrations);
        var withZero = Lab.Step(Netgp, $"{At35}, polymer: '{polymer}', gas: {{ CO2: 1, CH4: 0 }}, {Pressures}");
        withZero.AssertColumn("uptake.CO2", 1e-6, uptakes);
        Assert.That(withZero["uptake.CH4"].Values, Is.All.Zero);
    }

    [TestCase("PSf"), TestCase("PH")]
    public void Two_gases_compete_in_a_glass(string polymer)
    {
        var uptakes = Array.ConvertAll(Levels, p => Film.OfThesis(polymer, 2).Uptakes(0.4 * p, 0.6 * p));
        var result = Lab.Step(Netgp, $"{At35}, polymer: '{polymer}', gas: {{ CO2: 0.4, CH4: 0.6 }}, {Pressures}");
        result.AssertColumn("uptake.CO2", 1e-6, [.. uptakes.Select(both => both[0])]);
        result.AssertColumn("uptake.CH4", 1e-6, [.. uptakes.Select(both => both[1])]);
    }

    [Test]
    public void Partial_pressures_form_a_product_with_the_first_gas_outermost()
    {
        var result = Lab.Step(
            Netgp,
            $"{At35}, polymer: 'PSf', partialPressure: {{ CO2: ['0.4 MPa', '1 MPa'], CH4: ['0 MPa', '0.6 MPa'] }}"
        );
        result.AssertColumn("pressure", 1e-12, 0.4, 1, 1, 1.6);
        var inMixture = Film.OfThesis("PSf", 2).Uptakes(0.4, 0.6)[0];
        Assert.That(result["uptake.CO2"].Values.Skip(1).Take(2), Is.EqualTo(new[] { inMixture, InPsf }).Within(1e-4).Percent);
    }

    [Test]
    public void NELF_matches_the_tests_of_SorptionModels_jl() =>
        Lab.Step(
                "eos: 'sanchez-lacombe', sorption: 'netgp', parameters: { CO2: { molarMass: '44 g/mol' }, PC: { dryDensity: '1.197850471 g/cm3' }, 'CO2/PC': { ksw: '0.0102 1/MPa' } }",
                $"{At35}, polymer: 'PC', gas: 'CO2', pressure: ['0.18 MPa', '0.64 MPa', '1.44 MPa']"
            )
            .AssertColumn("massFraction.CO2", 1e-5, 0.008294923, 0.020467468, 0.033827052);

    [Test]
    public void A_pair_value_of_one_equation_of_state_never_reaches_another()
    {
        var result = Lab.Run(
            $"models: {{ nelf: {{ eos: 'sanchez-lacombe', sorption: 'netgp' }}, nrhb: {{ {Netgp} }} }}, steps: [{{ {At35}, polymer: 'PSf', gas: 'CO2', pressure: '1 MPa' }}]"
        );
        result["sorption", "nelf"]
            .AssertColumn("uptake.CO2", 1e-6, new Film(new SanchezLacombe(830, 600, 1.31, 0), 308.15, 1.235, 0).Uptakes(1));
        result["sorption", "nrhb"].AssertColumn("uptake.CO2", 1e-6, InPsf);
        Assert.That(result["sorption", "nelf"].Warnings, Has.Some.Contains("CO2/PSf.kij").And.Some.Contains("CO2/PSf.ksw"));
        Assert.That(
            result.Provenance.Models[0].Parameters.Where(used => used.Source == "default").Select(used => used.Address),
            Is.SupersetOf(new[] { "CO2/PSf.kij", "CO2/PSf.kijSlope", "CO2/PSf.ksw", "PSf.crystallinity", "PSf.expansivity" })
        );
    }

    [Test]
    public void A_melt_swells()
    {
        var result = Lab.Step(
            "eos: 'nrhb', sorption: 'equilibrium', parameters: { 'CO2/PMMA': { kij: 0.045, kijSlope: '0 1/K' } }",
            "run: 'sorption', polymer: 'PMMA', gas: 'CO2', temperature: '132 degC', pressure: ['1 MPa', '8 MPa', '25 MPa']"
        );
        var melt = new Nrhb([Segment.CO2, Segment.PMMA], 0.045);
        var states = new double[] { 1, 8, 25 }
            .Select(p => melt.Rubber(405.15, p, melt.Gas(405.15, p)[0]))
            .ToList();
        result.AssertColumn("uptake.CO2", 1e-6, [.. states.Select(c => c[0] / c[1])]);
        result.AssertColumn("dilation", 1e-5, [.. states.Select(c => melt.DryDensity(405.15, 0.101325) / c[1] - 1)]);
    }

    [Test]
    public void Water_bonds_to_nylon()
    {
        var nylon = new Nrhb([Segment.H2O, Segment.PA66], -0.643 + 0.00213 * 333.15);
        var saturated = nylon.Saturation(333.15, 0.02)[0];
        var states = new[] { 0.1, 0.5, 0.9 }.Select(a => nylon.Rubber(333.15, a * saturated, nylon.Gas(333.15, a * saturated)[0]));
        Lab.Step(
                "eos: 'nrhb', sorption: 'equilibrium'",
                "run: 'sorption', polymer: 'nylon 6,6', gas: 'Water', temperature: '60 degC', activity: [0.1, 0.5, 0.9]"
            )
            .AssertColumn("uptake.H2O", 1e-6, [.. states.Select(c => c[0] / c[1])]);
    }

    [Test]
    public void Crystals_take_up_nothing() =>
        Lab.Step($"{Netgp}, parameters: {{ PSf: {{ crystallinity: '30 %' }} }}", $"{At35}, polymer: 'PSf', gas: 'CO2', pressure: '1 MPa'")
            .AssertColumn("uptake.CO2", 1e-6, 0.7 * InPsf);

    [Test]
    public void A_glass_expands_from_the_temperature_of_its_density()
    {
        var expanded = FormattableString.Invariant(
            $"dryDensity: '{1.235 * Math.Exp(2e-4 * 20)} g/cm3', densityTemperature: '15 degC', expansivity: '2e-4 1/K'"
        );
        Lab.Step($"{Netgp}, parameters: {{ PSf: {{ {expanded} }} }}", $"{At35}, polymer: 'PSf', gas: 'CO2', pressure: '1 MPa'")
            .AssertColumn("uptake.CO2", 1e-6, InPsf);
    }

    [TestCase("half", -11250, -13.75)]
    [TestCase("mean", -19300, -20.436714)] // ((27.5^(1/3) + 14.7^(1/3)) / 2)^3
    public void A_combining_rule_gives_the_bond_of_its_formula(string rule, double energy, double entropy)
    {
        double Uptake(string bond) =>
            Lab.Step($"{Netgp}, parameters: {{ 'OH>H2O': {{ {bond} }} }}", $"{At35}, polymer: 'PH', gas: 'H2O', activity: 0.5")
                .First("uptake.H2O");
        Assert.That(
            Uptake($"combine: '{rule}'"),
            Is.EqualTo(Uptake(FormattableString.Invariant($"energy: '{energy} J/mol', entropy: '{entropy} J/(mol K)'")))
                .Within(1e-3)
                .Percent
        );
    }

    [
        TestCase("nrhb", 250),
        TestCase("nrhb", 300),
        TestCase("nrhb", 312),
        TestCase("sanchez-lacombe", 250),
        TestCase("sanchez-lacombe", 305)
    ]
    public void Fugacity_is_continuous_and_rising_through_saturation_and_near_the_critical_point(string eos, double temperature)
    {
        // d ln f / d ln P = Z lies between 0 and 1 here, and a metastable root would break that on one side.
        var result = Lab.Step(
            $"eos: '{eos}', sorption: 'netgp'",
            $"run: 'sorption', polymer: 'PSf', gas: 'CO2', temperature: '{temperature} K', pressure: {{ from: '1 MPa', to: '12 MPa', points: 1101 }}"
        );
        var (f, p) = (result["fugacity.CO2"].Values, result["pressure"].Values);
        Assert.That(Enumerable.Range(1, 1100).Select(i => Math.Log(f[i] / f[i - 1]) / Math.Log(p[i] / p[i - 1])), Is.All.InRange(0.0, 1.0));
    }

    [Test]
    public void A_polymer_that_dissolves_has_no_uptake_but_a_reason()
    {
        var result = Lab.StepWithFailures(
            "eos: 'sanchez-lacombe', sorption: 'equilibrium'",
            "run: 'sorption', polymer: 'PDMS', gas: 'hexane', temperature: '25 degC', activity: [0.5, 1.5]"
        );
        Assert.That(result["uptake.hexane"].Values[0], Is.Positive);
        Assert.That(result["uptake.hexane"].Values[1], Is.NaN);
        Assert.That(result.Failures.Single(), Has.Property("Row").EqualTo(1).And.Property("Reason").Contains("dissolves"));
    }

    [Test]
    public void A_gas_past_its_dew_point_gets_a_warning() =>
        Assert.That(
            Lab.Step(Netgp, $"{At35}, polymer: 'PSf', gas: {{ CH4: 0.99, H2O: 0.01 }}, pressure: '1 MPa'").Warnings,
            Has.Some.Contains("condense")
        );

    [
        TestCase("eos: 'nrhb', sorption: 'netgp'"),
        TestCase("eos: 'nrhb', sorption: 'equilibrium'"),
        TestCase("eos: 'sanchez-lacombe', sorption: 'netgp'")
    ]
    public void A_sorption_point_allocates_nothing(string model)
    {
        var mixture = Lab.Model(model).Mixture(["CO2", "CH4"], "PH");
        double[] fractions = [0.4, 0.6],
            partials = new double[2],
            fugacities = new double[2],
            concentrations = new double[2];
        SorbedState.Solve(mixture, 308.15, 1, fractions, partials, fugacities, concentrations);
        var before = GC.GetAllocatedBytesForCurrentThread();
        SorbedState.Solve(mixture, 308.15, 2, fractions, partials, fugacities, concentrations);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
