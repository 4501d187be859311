using MathNet.Numerics.Distributions;
using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Studies;

/// <summary>On simulated dual-mode data, whose truth is a closed form.</summary>
internal sealed class UncertaintyTests
{
    private const double KD = 6,
        Capacity = 20,
        Affinity = 3,
        Diffusivity = 4e-8;

    private const string Common = """
        polymer: 'X', gas: 'CO2', temperature: '35 degC',
        models: { m: { sorption: 'dual-mode', diffusion: 'partial-immobilization', parameters: { 'CO2/X': { mobileFraction: 0.1 } } } }
        """;

    private const string Isotherm = "{ id: 'isotherm', run: 'fit', data: 'c', vary: ['CO2/X.kD', 'CO2/X.capacity', 'CO2/X.affinity']";

    [Test]
    public void Linear_intervals_and_bands_cover_the_truth_95_times_in_100_through_a_chain_of_fits() => AssertCoverage(1000, seed =>
        {
            var result = Lab.Run(
                $$"""
                {{Common}}, {{Data(seed)}},
                steps: [{{Isotherm}} }, { run: 'sorption', pressure: '3 MPa' },
                        { id: 'flux', run: 'fit', data: 'p', vary: 'CO2/X.henryDiffusivity' }, { run: 'permeability', pressure: '3 MPa' }]
                """
            );
            return
            [
                .. SorptionHits(result),
                result["flux", "m"].Scalar("CO2/X.henryDiffusivity").Interval95!.Value.Contains(Diffusivity),
                Band(result["permeability", "m"], "permeability.CO2").Contains(Permeability(3)),
            ];
        });

    [Test]
    public void So_do_those_of_a_bootstrap()
    {
        const string Steps = $"{Isotherm}, uncertainty: 'bootstrap', resamples: 199 }}, {{ run: 'sorption', pressure: '3 MPa' }}";
        AssertCoverage(600, seed => SorptionHits(Lab.Run($"{Common}, {Data(seed)}, steps: [{Steps}]")));
    }

    [Test]
    public void A_bootstrap_repeats_with_its_seed_and_its_band_is_in_the_figure()
    {
        StepResult Predicted(int seed) =>
            Lab.Last(
                $"{Common}, {Data(0)}, steps: [{Isotherm}, uncertainty: 'bootstrap', resamples: 100, seed: {seed} }}, {{ run: 'sorption', pressure: ['1 MPa', '3 MPa'] }}]"
            );
        var result = Predicted(5);
        Assert.That(
            Band(result, "concentration.CO2"),
            Is.EqualTo(Band(Predicted(5), "concentration.CO2")).And.Not.EqualTo(Band(Predicted(6), "concentration.CO2"))
        );
        Assert.That(result.Figures[0].Series[0].Low, Is.EqualTo(result["concentration.CO2.low95"].Values));
    }

    [Test]
    public void A_straight_line_has_its_textbook_correlation_and_AICc_and_beats_a_constant()
    {
        double[] x = [1, 2, 3, 4, 5, 6],
            y = [2.1, 2.9, 4.2, 4.8, 6.1, 6.9];
        const string Parameters = "use: 'formula', unit: 'g/g', parameters: { a: { of: 'pair' }, b: { of: 'pair' } }";
        var result = Lab.Run(
            $$"""
            polymer: 'X', gas: 'CO2', temperature: '300 K',
            models: { line: { sorption: { {{Parameters}}, expression: 'a + b * p' } }, flat: { sorption: { use: 'formula', unit: 'g/g', parameters: { a: { of: 'pair' } }, expression: 'a' } } },
            data: { d: { table: {{ResultChecks.Rows(
                ["P [MPa]", "uptake [g/g]", "sigma [g/g]"],
                x.Zip(y, (p, uptake) => new[] { p, uptake, 1 })
            )}} } },
            steps: [{ run: 'fit', data: 'd', vary: { line: ['CO2/X.a', 'CO2/X.b'], flat: ['CO2/X.a'] } }]
            """
        );
        var (intercept, slope) = MathNet.Numerics.Fit.Line(x, y);
        var squares = x.Zip(y, (p, uptake) => Math.Pow(intercept + slope * p - uptake, 2)).Sum();
        Assert.That(
            result["fit", "line"].Table("correlation").Column("CO2/X.a").Values,
            Is.EqualTo(new[] { 1, -3.5 / Math.Sqrt(91 / 6.0) }).Within(1e-7)
        );
        Assert.That(result["fit", "line"].Scalar("aicc").Value, Is.EqualTo(6 * Math.Log(squares / 6) + 6 + 24 / 2.0).Within(1e-6));
        Assert.That(result.Steps.Select(step => step.Result.Scalar("rank").Value), Is.EqualTo(new[] { 1, 2 }));
    }

    private static double Concentration(double p) => KD * p + Capacity * Affinity * p / (1 + Affinity * p);

    private static double Permeability(double p) =>
        Diffusivity * (KD + 0.1 * Capacity * Affinity / (1 + Affinity * p)) * (0.101325 / 76) / 1e-10;

    private static Interval Band(StepResult result, string column) =>
        new(result.First($"{column}.low95"), result.First($"{column}.high95"));

    private static string Data(int seed)
    {
        var noise = new Normal(0, 0.02, new MathNet.Numerics.Random.MersenneTwister(seed));
        string Table(string heading, Func<double, double> truth, int rows) =>
            ResultChecks.Rows(
                ["P [MPa]", heading],
                Enumerable
                    .Range(1, rows)
                    .Select(i => 2 * Math.Pow((double)i / rows, 2))
                    .Select(p => new[] { p, truth(p) * (1 + noise.Sample()) })
            );
        return $"data: {{ c: {{ table: {Table("concentration [cm3(STP)/cm3]", Concentration, 15)} }}, p: {{ table: {Table("permeability [Barrer]", Permeability, 10)} }} }}";
    }

    private static bool[] SorptionHits(StudyResult result) =>
        [
            result["isotherm", "m"].Scalar("CO2/X.kD").Interval95!.Value.Contains(KD),
            result["isotherm", "m"].Scalar("CO2/X.affinity").Interval95!.Value.Contains(Affinity),
            Band(result["sorption", "m"], "concentration.CO2").Contains(Concentration(3)),
        ];

    private static void AssertCoverage(int trials, Func<int, bool[]> hitsOfSeed)
    {
        var hits = Enumerable.Range(0, trials).AsParallel().Select(hitsOfSeed).ToList();
        var percents = hits[0].Select((_, k) => 100.0 * hits.Count(trial => trial[k]) / hits.Count).ToList();
        TestContext.Out.WriteLine($"Coverage in {hits.Count} trials: {string.Join(", ", percents)} %");
        Assert.That(percents, Is.All.InRange(93.0, 97.0));
    }
}
