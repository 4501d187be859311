using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

/// <summary>The numbers are from a separate program that solves the equations of docs/models.md.</summary>
internal sealed class GlassTransitionTests
{
    private const string Retrograde = "eos: 'nrhb', parameters: { 'CO2/PMMA': { kij: 0.045, kijSlope: '0 1/K' } }",
        UnderGas = "run: 'tg', polymer: 'PMMA', gas: 'CO2'";
    private const string Glass = "parameters: { 'CO2/PMMA': { kij: -0.02, kijSlope: '0 1/K', ksw: '0.02 1/MPa' } }";

    [
        TestCase("eos: 'nrhb'", "PMMA", 0.1, 375.6243667),
        TestCase("eos: 'nrhb'", "PMMA", 100, 401.2378684),
        TestCase("eos: 'nrhb'", "PA66", 0.1, 317.9291762)
    ]
    [TestCase("eos: 'sanchez-lacombe', parameters: { PMMA: { set: 'condo' } }", "PMMA", 0.1, 378.5413975)]
    [TestCase("eos: 'sanchez-lacombe', parameters: { PMMA: { set: 'condo' } }", "PMMA", 100, 400.6129319)]
    public void The_dry_polymer(string model, string polymer, double pressure, double tg) =>
        Lab.Step(model, $"run: 'tg', polymer: '{polymer}', pressure: '{pressure} MPa'").AssertColumn("tg", 1e-6, tg);

    [Test]
    public void The_transition_pressure_against_temperature()
    {
        var result = Lab.Step(Retrograde, $"{UnderGas}, temperature: ['285 K', '320 K', '360 K']");
        result.AssertColumn("pressure", 1e-5, 4.225495971, 5.727612277, 2.464998615);
        result.AssertColumn("uptake.CO2", 1e-5, 0.1327626159, 0.06818961115, 0.01447269748);
    }

    [Test]
    public void One_pressure_has_two_transitions_and_a_higher_one_has_none()
    {
        var result = Lab.Step(Retrograde, $"{UnderGas}, pressure: ['5 MPa', '7 MPa'], search: {{ from: '290 K', to: '400 K' }}");
        result.AssertColumn("tg", 1e-5, 296.3053344, 337.8009581);
        Assert.That(result["onHeating"].Texts, Is.EqualTo(new[] { "vitrifies", "softens" }));
        Assert.That(result.Warnings, Has.Some.Contains("7 MPa").And.Some.Contains("stays a rubber"));
    }

    [Test]
    public void The_whole_curve_turns_and_goes_on_into_the_liquid_and_no_transition_hides_under_its_peak()
    {
        var curve = Lab.Step(Retrograde, UnderGas);
        var peak = curve.Scalar("highestTransitionPressure").Value;
        Assert.That(curve.Scalar("retrograde").Flag, Is.True);
        Assert.That(curve["gasPhase"].Texts![^1], Is.EqualTo("liquid"));
        Assert.That(
            curve.Figures.Single().Series.Where(series => series.Style == SeriesStyle.Region).Select(series => series.Label),
            Is.EqualTo(new[] { "glass", "rubber" })
        );

        int Count(double pressure) =>
            Lab.Step(Retrograde, $"{UnderGas}, pressure: '{pressure} MPa', search: {{ from: '300 K', to: '400 K' }}")["tg"].Length;
        Assert.That((Count(peak - 1e-5), Count(peak + 1e-5)), Is.EqualTo((2, 0)));
    }

    [Test]
    public void A_gas_that_hardly_dissolves_is_not_retrograde() =>
        Assert.That(
            Lab.Step("eos: 'sanchez-lacombe', parameters: { PS: { set: 'condo' } }", "run: 'tg', polymer: 'PS', gas: 'He'")
                .Scalar("retrograde")
                .Flag,
            Is.False
        );

    [TestCase("390 K", "stays a rubber"), TestCase("205 K", "stays a glass")]
    public void A_temperature_with_no_transition_says_what_the_polymer_is(string temperature, string says) =>
        Assert.That(
            Lab.StepWithFailures(Retrograde, $"{UnderGas}, temperature: '{temperature}'").Failures.Single().Reason,
            Does.Contain(says)
        );

    [Test]
    public void Activity_pressure_and_mass_fraction_describe_the_same_transition()
    {
        const string Nylon = "run: 'tg', polymer: 'PA66', gas: 'H2O'";
        var humid = Lab.Step("eos: 'nrhb'", $"{Nylon}, activity: 0.2");
        Lab.Step("eos: 'nrhb'", $"{Nylon}, temperature: '{humid.First("tg")} K'").AssertColumn("pressure", 1e-6, humid.First("pressure"));

        // The two differ by the effect of 1 atm, about 0.02 K.
        Assert.That(
            Lab.Step("eos: 'nrhb'", $"{Nylon}, massFraction: {humid.First("massFraction.H2O")}").First("tg"),
            Is.EqualTo(humid.First("tg")).Within(0.05)
        );
    }

    [TestCase("nrhb", "PSf", 459), TestCase("nrhb", "PH", 373), TestCase("sanchez-lacombe", "PC", 423)]
    public void A_measured_dry_tg_sets_the_flex_energy(string eos, string polymer, double tg) =>
        Lab.Step($"eos: '{eos}', parameters: {{ {polymer}: {{ tg: '{tg} K' }} }}", $"run: 'tg', polymer: '{polymer}', pressure: '1 atm'")
            .AssertColumn("tg", 1e-9, tg);

    [TestCase("eos: 'nrhb'", "PSf", "\"tg\""), TestCase("eos: 'lfhb'", "PC", "no configurational entropy")]
    public void A_model_that_cannot_place_the_transition_says_so(string model, string polymer, string says) =>
        Assert.That(
            Lab.Refusal($"models: {{ m: {{ {model} }} }}, steps: [{{ run: 'tg', polymer: '{polymer}', pressure: '1 atm' }}]"),
            Does.Contain(says)
        );

    [Test]
    public void The_flex_energy_is_fitted_to_tg_against_pressure() =>
        Assert.That(
            Lab.Last(
                    """
                    polymer: 'PMMA', models: { m: { eos: 'nrhb', parameters: { PMMA: { flexEnergy: '9000 J/mol' } } } },
                    data: { d: { table: [['P [MPa]', 'Tg [K]'], [0.1, 375.6243667], [100, 401.2378684]] } }, steps: [{ run: 'fit', data: 'd', vary: 'PMMA.flexEnergy' }]
                    """
                )
                .Scalar("PMMA.flexEnergy")
                .Value,
            Is.EqualTo(3011).Within(0.01)
        );

    [TestCase(0), TestCase(0.3)]
    public void Measured_transitions_are_fitted_even_from_a_start_that_has_none(double kij)
    {
        var fit = Lab.Last(
            $$"""
            polymer: 'PMMA', gas: 'CO2', models: { m: { eos: 'nrhb', parameters: { 'CO2/PMMA': { kij: {{kij}}, kijSlope: '0 1/K' } } } },
            data: { d: { table: [['tg [K]', 'P [MPa]'], [277.8, 3.75], [297.7, 5.14], [317.7, 5.7], [337.8, 5.09], [347.9, 3.73]] } },
            steps: [{ run: 'fit', data: 'd', vary: 'CO2/PMMA.kij' }]
            """
        );
        fit.AssertFitted("CO2/PMMA.kij", 0.04432472, 0.001541193);
        Assert.That(fit.Scalar("aard").Value, Is.EqualTo(3.066941).Within(2).Percent);
    }

    [TestCase(1e6, 1, 0.04432472), TestCase(1, 1e6, -0.04646356)]
    public void Weights_decide_between_transitions_and_the_isotherm(double ofTransitions, double ofIsotherm, double kij) =>
        Assert.That(
            Lab.Last(
                    $$"""
                    polymer: 'PMMA', gas: 'CO2', temperature: '35 degC',
                    models: { m: { eos: 'nrhb', sorption: 'netgp', parameters: { PMMA: { dryDensity: '1.188 g/cm3' }, 'CO2/PMMA': { kij: 0, kijSlope: '0 1/K' } } } },
                    data: { tg: { table: [['tg [K]', 'P [MPa]'], [277.8, 3.75], [297.7, 5.14], [317.7, 5.7], [337.8, 5.09], [347.9, 3.73]] }, uptake: { file: 'co2-in-pmma/isotherm.csv' } },
                    steps: [{ run: 'fit', data: ['tg', 'uptake'], weights: { tg: {{ofTransitions}}, uptake: {{ofIsotherm}} }, vary: ['CO2/PMMA.kij', 'CO2/PMMA.ksw'] }]
                    """
                )
                .Scalar("CO2/PMMA.kij")
                .Value,
            Is.EqualTo(kij).Within(2e-4)
        );

    [Test]
    public void Auto_is_netgp_and_then_equilibrium_with_no_jump_and_no_second_glass()
    {
        const string Isotherm =
            "run: 'sorption', polymer: 'PMMA', gas: 'CO2', temperature: '35 degC', pressure: { from: '0 MPa', to: '30 MPa', points: 601 }";
        var (auto, glass, rubber) = (
            Lab.Step($"eos: 'nrhb', sorption: 'auto', {Glass}", Isotherm),
            Lab.Step($"eos: 'nrhb', sorption: 'netgp', {Glass}", Isotherm),
            Lab.Step($"eos: 'nrhb', sorption: 'equilibrium', {Glass}", Isotherm)
        );
        var change = auto["state"].Texts!.ToList().IndexOf("rubber");
        Assert.That(change, Is.InRange(2, 150));
        Assert.That(auto["state"].Texts!.Skip(change), Is.All.EqualTo("rubber"));
        auto.AssertColumn("uptake.CO2", 1e-9, [.. glass["uptake.CO2"].Values.Take(change), .. rubber["uptake.CO2"].Values.Skip(change)]);

        var dilation = auto["dilation"].Values;
        Assert.That(
            dilation[change] - dilation[change - 1],
            Is.InRange(dilation[change - 1] - dilation[change - 2], dilation[change + 1] - dilation[change])
        );
        Assert.That(glass.Warnings, Has.Some.Contains("past the glass transition"));
        Assert.That(rubber.Warnings, Has.Some.Contains("still a glass"));
        Assert.That(auto.Warnings, Is.Empty);
    }

    [TestCase("PMMA", "CO2", "no one value serves both"), TestCase("PA66", "H2O", "5 % water")]
    public void Published_values_that_misbehave_carry_their_warning(string polymer, string gas, string says) =>
        Assert.That(
            Lab.Step("eos: 'nrhb'", $"run: 'tg', polymer: '{polymer}', gas: '{gas}', massFraction: 0.01").Warnings,
            Has.Some.Contains(says)
        );
}
