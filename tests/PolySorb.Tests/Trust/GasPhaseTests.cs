using PolySorb.Tests.Support;

namespace PolySorb.Tests.Trust;

internal sealed class GasPhaseTests
{
    private const string Gab = "sorption: 'gab', parameters: { 'H2O/PSf': { monolayer: '0.05 g/g', guggenheim: 10, multilayer: 0.8 } }";
    private const string Humid = "run: 'sorption', polymer: 'PSf', gas: 'H2O', temperature: '25 degC'";
    private const string Pdms = "eos: 'sanchez-lacombe', sorption: 'equilibrium', parameters: { 'CO2/PDMS': { kij: 0.02 } }";

    /// <summary>Of water at 25 °C by IAPWS-95, in MPa.</summary>
    private const double Saturated = 0.00316993;

    [Test]
    public void A_humidity_is_a_share_of_the_real_vapour_pressure()
    {
        var result = Lab.Step(Gab, $"{Humid}, activity: [0.9, 1]");

        result.AssertColumn("pressure", 1e-5, 0.9 * Saturated, Saturated);
        Assert.That(result.Warned(), Is.Empty);
        Lab.Step(Gab, $"{Humid}, pressure: '{0.5 * Saturated} MPa'").AssertColumn("uptake.H2O", 1e-5, 0.05 * 10 * 0.4 / (0.6 * 4.6));
    }

    /// <summary>A simulated gram of 1 cm3 takes up 10 % at 7 MPa, where Span and Wagner's CO2 has 0.220076 g/cm3.</summary>
    [TestCase(""), TestCase("model: 'm',")]
    public void A_balance_is_corrected_with_the_real_gas_whatever_the_models_own_gas_is(string model)
    {
        static double[] Reading(int seconds) =>
            seconds < 1000 ? [seconds, 0, 1] : [seconds, 7, 1 + 0.1 * Crank.Film((seconds - 995) / 2000.0) - 0.220076];
        var log = ResultChecks.Rows(["time [s]", "P [MPa]", "mass [g]"], Enumerable.Range(0, 500).Select(i => Reading(10 * i)));

        var result = Lab.Last(
            $"gas: 'CO2', temperature: '308.15 K', models: {{ m: {{ eos: 'nrhb' }} }}, data: {{ d: {{ table: {log} }} }}, "
                + $"steps: [{{ run: 'gravimetric', data: 'd', {model} thickness: '1 mm', dryDensity: '1 g/cm3', holderVolume: '0 cm3' }}]"
        );

        result.AssertColumn("uptake.CO2", 2e-4, 0.1);
    }

    [Test]
    public void A_law_of_pressures_takes_activities_too() =>
        Lab.Step("sorption: 'henry', parameters: { 'H2O/PSf': { kD: '1000 cm3(STP)/(cm3 MPa)' } }", $"{Humid}, activity: 0.5")
            .AssertColumn("concentration.H2O", 1e-5, 500 * Saturated);

    [Test]
    public void A_stated_gas_phase_wins_and_is_checked()
    {
        var result = Lab.Step($"{Gab}, gasPhase: 'peng-robinson'", $"{Humid}, activity: 0.9");

        Assert.That(result.First("pressure"), Is.LessThan(0.8 * Saturated));
        Assert.That(result.Warned(), Is.EqualTo(new[] { NoticeCodes.GasPhase }));
    }

    [Test]
    public void A_vapour_above_saturation_is_a_liquid()
    {
        var result = Lab.Step(Gab, $"{Humid}, pressure: ['2 kPa', '3.9 kPa']");

        Assert.That(result["outerPhase"].Texts, Is.EqualTo(new[] { "gas", "liquid" }));
        Assert.That(result.Notices.Single(notice => notice.Code == NoticeCodes.Condenses).Rows, Is.EqualTo(new[] { 1 }));
    }

    [Test]
    public void A_model_that_liquefies_a_gas_is_told_so_once_with_all_its_rows()
    {
        var result = Lab.Step(
            Pdms,
            "run: 'sorption', polymer: 'PDMS', gas: 'CO2', temperature: '35 degC', pressure: ['1 MPa', '7 MPa', '7.2 MPa']"
        );

        Assert.That(result["outerPhase"].Texts, Is.All.EqualTo("gas"));
        Assert.That(
            result.Notices.Single(),
            Has.Property("Code").EqualTo(NoticeCodes.GasPhase).And.Property("Rows").EqualTo(new[] { 1, 2 })
        );
    }

    [Test]
    public void A_mixture_past_its_dew_point_is_found_even_by_a_model_with_an_ideal_gas()
    {
        const string Henry =
            "sorption: 'henry', parameters: { 'H2O/PSf': { kD: '9 cm3(STP)/(cm3 MPa)' }, 'N2/PSf': { kD: '1 cm3(STP)/(cm3 MPa)' } }";

        var result = Lab.Step(
            Henry,
            "run: 'sorption', polymer: 'PSf', gas: { N2: 0.98, H2O: 0.02 }, temperature: '25 degC', pressure: ['1 bar', '3 bar']"
        );

        Assert.That(result["outerPhase"].Texts, Is.EqualTo(new[] { "gas", "two phases" }));
        Assert.That(result.Warned(), Is.EqualTo(new[] { NoticeCodes.Condenses }));
    }

    [Test]
    public void Constants_that_were_fitted_to_fugacities_get_fugacities_here_and_through_their_library()
    {
        const string Study = "polymer: 'PSf', gas: 'CO2', temperature: '35 degC', models: { m: { sorption: 'henry' } }";
        const string Predict = "{ run: 'sorption', pressure: '5 MPa' }";

        // Span and Wagner's fugacity coefficient at 308.15 K and 5 MPa.
        const double Expected = 10 * 5 * 0.78376138;

        var fitted = Lab.Run(
            $"{Study}, data: {{ d: {{ table: [['fugacity [MPa]', 'C [cm3(STP)/cm3]'], [1, 10], [2, 20], [4, 40]] }} }}, "
                + $"steps: [{{ run: 'fit', data: 'd', vary: 'gas/polymer.kD' }}, {Predict}]"
        );

        fitted["sorption", "m"].AssertColumn("concentration.CO2", 1e-7, Expected);
        Assert.That(fitted.Steps.SelectMany(step => step.Result.Warned()), Is.Empty);
        using var scratch = new ScratchFolder();
        Lab.Last($"{Study}, libraries: [{scratch.LibraryOf(fitted["fit", "m"])}], steps: [{Predict}]")
            .AssertColumn("concentration.CO2", 1e-7, Expected);
    }
}
