using PolySorb.Tests.ByHand;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Studies;

internal sealed class FitTests
{
    private const string Pmma = "polymer: 'PMMA', gas: 'CO2', temperature: '35 degC', data: { d: { file: 'co2-in-pmma/isotherm.csv' } }";
    private const string Nelf =
        "models: { m: { eos: 'sanchez-lacombe', sorption: 'netgp', parameters: { PMMA: { dryDensity: '1.188 g/cm3' } } } }";

    /// <summary>A rubber's uptake at low pressure is proportional to 1 - crystallinity, so such a fit has a closed form.</summary>
    private const string Rubber =
        "polymer: 'PDMS', gas: 'N2', temperature: '35 degC', models: { m: { eos: 'sanchez-lacombe', sorption: 'equilibrium' } }";

    [Test]
    public void The_first_example_fits_both_models_and_predicts_with_the_fitted_values()
    {
        var result = Lab.Example("co2-in-pmma");
        result["fit", "NETGP-NRHB"].AssertFitted(PublishedFits.PmmaByNrhb, "CO2/PMMA.kij", "CO2/PMMA.ksw");
        result["fit", "NELF"].AssertFitted(PublishedFits.PmmaByNelf, "CO2/PMMA.kij", "CO2/PMMA.ksw");
        double[] EveryTenBar(string model) => [.. result["predict", model]["uptake.CO2"].Values.Where((_, row) => row % 10 == 0)];
        static double[] Of(Film film) => [0, .. film.Uptakes(1), .. film.Uptakes(2), .. film.Uptakes(3)];
        Assert.That(
            EveryTenBar("NETGP-NRHB"),
            Is.EqualTo(Of(PublishedFits.NrhbGlass(PublishedFits.PmmaByNrhb.Values))).Within(0.2).Percent
        );
        Assert.That(EveryTenBar("NELF"), Is.EqualTo(Of(PublishedFits.NelfGlass(PublishedFits.PmmaByNelf.Values))).Within(0.2).Percent);
        Assert.That(result.Steps.SelectMany(step => step.Result.Warned()), Is.All.EqualTo(NoticeCodes.Extrapolated));
        Assert.That(result["predict", "NELF"].Warnings, Has.Some.Contains("extrapolates"));
    }

    [Test]
    public void A_melt_is_fitted_across_temperatures()
    {
        var fit = Lab.Example("co2-in-molten-polystyrene")["fit", "Sanchez-Lacombe"];
        var rows = PublishedFits.Example("co2-in-molten-polystyrene/solubility.csv");
        static double Ratio(double[] x, double[] row)
        {
            var t = row[0] + 273.15;
            var melt = new SanchezLacombe(750, 360, 1.099, x[0] + x[1] * t);
            var c = melt.Rubber(t, row[1], melt.Gas(t, row[1])[0]);
            return 1000 * c[0] / c[1] / row[2];
        }

        fit.AssertFitted(Numerical.Fit(x => rows.Select(row => Ratio(x, row)), 0.1, -3e-4), "CO2/PS.kij", "CO2/PS.kijSlope");
    }

    [TestCase(-0.6, 0.2), TestCase(0.7, -0.05), TestCase(0.0, 0.43)]
    public void A_bad_start_reaches_the_same_optimum(double kij, double ksw) =>
        Lab.Last(
                FormattableString.Invariant(
                    $$"""
                    {{Pmma}}, steps: [{ run: 'fit', data: 'd', vary: ['CO2/PMMA.kij', 'CO2/PMMA.ksw'] }],
                    models: { m: { eos: 'sanchez-lacombe', sorption: 'netgp', parameters: { PMMA: { dryDensity: '1.188 g/cm3' }, 'PMMA/CO2': { kij: {{kij}}, ksw: '{{ksw}} 1/MPa' } } } }
                    """
                )
            )
            .AssertFitted(PublishedFits.PmmaByNelf, "CO2/PMMA.kij");

    [Test]
    public void A_bound_holds_and_is_reported()
    {
        var fit = Lab.Last(
            $"{Pmma}, {Nelf}, steps: [{{ run: 'fit', data: 'd', vary: ['CO2/PMMA.kij', 'CO2/PMMA.ksw'], bounds: {{ 'CO2/PMMA.ksw': {{ to: '0.001 1/bar' }} }} }}]"
        );
        Assert.That(fit.Scalar("CO2/PMMA.ksw").Value, Is.EqualTo(0.01).Within(1e-12));
        Assert.That(fit.Warnings, Has.Some.Contains("bound"));
    }

    [Test]
    public void Parameters_that_one_isotherm_cannot_tell_apart_get_no_standard_error()
    {
        var fit = Lab.Last(
            $"{Pmma}, {Nelf}, steps: [{{ run: 'fit', data: 'd', vary: ['CO2/PMMA.kij', 'CO2/PMMA.kijSlope', 'CO2/PMMA.ksw'] }}]"
        );
        Assert.That(fit.Scalar("CO2/PMMA.kijSlope").StdError, Is.NaN);
        Assert.That(fit.Scalar("CO2/PMMA.ksw").StdError, Is.Positive);
        Assert.That(fit.Warnings, Has.Some.Contains("CO2/PMMA.kij is not determined"));
    }

    [Test]
    public void Data_sets_are_weighted_by_their_uncertainty_and_weight_and_zero_rows_do_not_count()
    {
        var amorphous = Lab.Last($"{Rubber}, steps: [{{ run: 'sorption', pressure: '1 bar' }}]").First("uptake.N2");
        string Table(double share, double sigma) =>
            ResultChecks.Rows(
                ["P [bar]", "uptake [g/g]", "uncertainty [g/g]"],
                [
                    [0, 0, sigma * amorphous],
                    [1, share * amorphous, sigma * amorphous],
                ]
            );
        var fit = Lab.Last(
            $$"""
            {{Rubber}}, data: { a: { table: {{Table(0.5, 0.01)}} }, b: { table: {{Table(0.8, 0.02)}}, weight: 2 } },
            steps: [{ run: 'fit', data: ['a', 'b'], vary: 'PDMS.crystallinity' }]
            """
        );

        // Weights 10000 and 5000: the mean is 0.6, chi squared 300, and the variance 300 / 1 / 15000.
        fit.AssertFitted("PDMS.crystallinity", 0.4, Math.Sqrt(0.02));
        Assert.That(fit.Scalar("aard").Value, Is.EqualTo((20 + 25) / 2.0).Within(1e-4));
        Assert.That(fit["measured"].Length, Is.EqualTo(4));
    }

    [Test]
    public void Mixed_gas_data_gives_back_the_parameters_that_it_was_simulated_with()
    {
        const string Common = "polymer: 'PSf', temperature: '35 degC', models: { m: { eos: 'nrhb', sorption: 'netgp'";
        var simulated = Lab.Last(
            $"{Common} }} }}, steps: [{{ run: 'sorption', partialPressure: {{ CO2: ['2 bar', '9 bar'], CH4: ['3 bar', '12 bar'] }} }}]"
        );
        var fit = Lab.Last(
            $$"""
            {{Common}}, parameters: { 'CO2/PSf': { kij: 0.1 }, 'CH4/PSf': { kij: 0.1 } } } },
            data: { d: { table: {{simulated.AsTable(
                "partialPressure.CO2",
                "partialPressure.CH4",
                "concentration.CO2",
                "concentration.CH4"
            )}} } },
            steps: [{ run: 'fit', data: 'd', vary: ['CO2/PSf.kij', 'methane/polysulfone.kij'] }]
            """
        );
        Assert.That(
            new[] { fit.Scalar("CO2/PSf.kij").Value, fit.Scalar("CH4/PSf.kij").Value },
            Is.EqualTo(new[] { 0.0130, -0.0937 }).Within(1e-7)
        );
    }

    [Test]
    public void After_a_fit_that_fails_the_later_steps_give_no_numbers()
    {
        var result = Lab.Run(
            $$"""
            polymer: 'PMMA', gas: 'CO2', temperature: '400 K', {{Nelf}}, data: { d: { table: [['activity [-]', 'uptake [g/g]'], [0.5, 0.01], [0.7, 0.02]] } },
            steps: [{ run: 'fit', data: 'd', vary: 'CO2/PMMA.kij' }, { run: 'sorption', pressure: '1 bar' }]
            """
        );
        Assert.That(result["fit", "m"].Scalar("CO2/PMMA.kij").Value, Is.NaN);
        Assert.That(result["fit", "m"].Failures.Select(failure => failure.Reason), Has.Some.Contains("critical temperature"));
        Assert.That(result["sorption", "m"].Columns, Is.Empty);
    }

    [TestCase("CO2/PMMA.kji", "did you mean 'kij'")]
    [TestCase("CO2/PS.kij", "has no effect")]
    [TestCase("PMMA.kij", "belongs to a pair")]
    [TestCase("kij", "not an address")]
    public void A_wrong_address_is_refused(string address, string says) =>
        Assert.That(
            Lab.Refusal($"{Pmma}, {Nelf}, steps: [{{ run: 'fit', data: 'd', vary: '{address}' }}]"),
            Does.Contain(says).And.Contain("steps[0].vary")
        );
}
