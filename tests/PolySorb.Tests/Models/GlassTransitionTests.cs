using PolySorb.Tests.ByHand;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

internal sealed class GlassTransitionTests
{
    private const string Retrograde = "eos: 'nrhb', parameters: { 'CO2/PMMA': { kij: 0.045, kijSlope: '0 1/K' } }",
        UnderGas = "run: 'tg', polymer: 'PMMA', gas: 'CO2'";
    private const string Glass = "parameters: { 'CO2/PMMA': { kij: -0.02, kijSlope: '0 1/K', ksw: '0.02 1/MPa' } }";

    private static readonly Nrhb Pmma = new([Segment.CO2, Segment.PMMA], 0.045);

    [TestCase("PMMA", 0.1), TestCase("PMMA", 100), TestCase("PA66", 0.1)]
    public void The_dry_polymer_by_NRHB(string polymer, double pressure) =>
        Lab.Step("eos: 'nrhb'", $"run: 'tg', polymer: '{polymer}', pressure: '{pressure} MPa'")
            .AssertColumn("tg", 1e-6, new Nrhb([polymer == "PMMA" ? Segment.PMMA : Segment.PA66]).DryTg(pressure));

    [TestCase(0.1), TestCase(100)]
    public void The_dry_polymer_by_Condos_model(double pressure) =>
        Lab.Step(
                "eos: 'sanchez-lacombe', parameters: { PMMA: { set: 'condo' } }",
                $"run: 'tg', polymer: 'PMMA', pressure: '{pressure} MPa'"
            )
            .AssertColumn("tg", 1e-6, new SanchezLacombe(696, 503, 1.269, 0) { Flex = 7443 }.DryTg(pressure));

    [Test]
    public void The_transition_pressure_against_temperature()
    {
        var result = Lab.Step(Retrograde, $"{UnderGas}, temperature: ['285 K', '320 K', '360 K']");
        double[][] expected = [Pmma.Transition(285, 4), Pmma.Transition(320, 5.5), Pmma.Transition(360, 2.5)];
        result.AssertColumn("pressure", 1e-5, [.. expected.Select(transition => transition[0])]);
        result.AssertColumn("uptake.CO2", 1e-5, [.. expected.Select(transition => transition[1])]);
    }

    [Test]
    public void One_pressure_has_two_transitions_and_a_higher_one_has_none()
    {
        var result = Lab.Step(Retrograde, $"{UnderGas}, pressure: ['5 MPa', '7 MPa'], search: {{ from: '290 K', to: '400 K' }}");
        static double Excess(double t) => Pmma.Transition(t, 5)[0] - 5;
        result.AssertColumn("tg", 1e-5, Numerical.Root(Excess, 292, 305), Numerical.Root(Excess, 330, 342));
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

    [TestCase("eos: 'sanchez-lacombe'", "PEUT", "\"tg\""), TestCase("eos: 'lfhb'", "PC", "no configurational entropy")]
    public void A_model_that_cannot_place_the_transition_says_so(string model, string polymer, string says) =>
        Assert.That(
            Lab.Refusal($"models: {{ m: {{ {model} }} }}, steps: [{{ run: 'tg', polymer: '{polymer}', pressure: '1 atm' }}]"),
            Does.Contain(says)
        );

    [Test]
    public void The_flex_energy_is_fitted_to_tg_against_pressure() =>
        Assert.That(
            Lab.Last(
                    $$"""
                    polymer: 'PMMA', models: { m: { eos: 'nrhb', parameters: { PMMA: { flexEnergy: '9000 J/mol' } } } },
                    data: { d: { table: [['P [MPa]', 'Tg [K]'], [0.1, {{Pmma.DryTg(0.1)}}], [100, {{Pmma.DryTg(
                        100
                    )}}]] } }, steps: [{ run: 'fit', data: 'd', vary: 'PMMA.flexEnergy' }]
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
        fit.AssertFitted(PublishedFits.Transitions, "CO2/PMMA.kij");
    }

    [TestCase(1e6, 1), TestCase(1, 1e6)]
    public void Weights_decide_between_transitions_and_the_isotherm(double ofTransitions, double ofIsotherm) =>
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
            Is.EqualTo((ofIsotherm > 1 ? PublishedFits.PmmaByNrhb : PublishedFits.Transitions).Values[0]).Within(2e-4)
        );

    [Test]
    public void Auto_by_volume_is_netgp_and_then_equilibrium_with_no_jump_and_no_second_glass()
    {
        const string Isotherm =
            "run: 'sorption', polymer: 'PMMA', gas: 'CO2', temperature: '35 degC', pressure: { from: '0 MPa', to: '30 MPa', points: 601 }";
        var (auto, glass, rubber) = (
            Lab.Step($"eos: 'nrhb', sorption: {{ use: 'auto', transition: 'volume' }}, {Glass}", Isotherm),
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
        Assert.That(glass.Warned(), Does.Contain(NoticeCodes.WrongState));
        Assert.That(rubber.Warned(), Does.Contain(NoticeCodes.WrongState));
        Assert.That(auto.Warned(), Does.Not.Contain(NoticeCodes.WrongState));
    }

    [TestCase("PMMA", "CO2", "no one value serves both"), TestCase("PA66", "H2O", "5 % water")]
    public void Published_values_that_misbehave_carry_their_warning(string polymer, string gas, string says) =>
        Assert.That(
            Lab.Step("eos: 'nrhb'", $"run: 'tg', polymer: '{polymer}', gas: '{gas}', massFraction: 0.01").Warnings,
            Has.Some.Contains(says)
        );
}
