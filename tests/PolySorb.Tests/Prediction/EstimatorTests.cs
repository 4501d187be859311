using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Prediction;

/// <summary>The engine's side of estimates, with Henry's law and an estimator whose normal distribution has closed forms.</summary>
internal sealed class EstimatorTests
{
    private const double Deviation = 0.5,
        Correlation = 0.8,
        Scatter = 0.05;
    private const string Methane = "{ id: 'last', run: 'sorption', gas: 'CH4', pressure: '1 MPa' }";

    private static readonly PartCatalog Catalog = Lab.NewCatalog().Add(new Guess());

    [Test]
    public void An_estimate_gives_a_band_in_its_logarithm() => AssertBand(Run(Methane)["last", "m"], 10, Deviation);

    [Test]
    public void A_stated_value_has_no_band() =>
        Assert.That(
            Run(Methane, "'CH4/PC': { kD: '3 cm3(STP)/(cm3 MPa)' }")["last", "m"].Columns.Select(column => column.Name),
            Has.None.EndsWith("low95")
        );

    [TestCase(""), TestCase("vary: 'CO2/PC.kD'")]
    public void One_row_of_one_gas_sharpens_another_by_the_rule_of_Bayes(string vary)
    {
        var result = Run($"{{ run: 'fit', data: 'd', {vary} }}, {Methane}");
        var gain = Deviation * Deviation / (Deviation * Deviation + Scatter * Scatter);
        Assert.That(result["fit", "m"].Scalar("CO2/PC.kD").Value, Is.EqualTo(10 * Math.Pow(1.5, gain)).Within(0.01).Percent);
        AssertBand(
            result["last", "m"],
            10 * Math.Pow(1.5, Correlation * gain),
            Deviation * Math.Sqrt(1 - Correlation * Correlation * gain)
        );
        Assert.That(result.Steps.SelectMany(step => step.Result.Warnings), Is.Empty);
    }

    [Test]
    public void A_selectivity_keeps_only_what_the_gases_do_not_share()
    {
        var result = Run("{ run: 'screen', polymers: 'PC', gases: 'CO2', over: 'CH4', pressure: '1 MPa' }")["screen", "m"];
        Assert.That(
            Math.Log(result.First("selectivity.high95")),
            Is.EqualTo(1.96 * Deviation * Math.Sqrt(2 - 2 * Correlation)).Within(0.1).Percent
        );
    }

    [Test]
    public void The_best_next_measurement_is_the_one_that_tells_most()
    {
        var result = Run("{ run: 'next-measurement', gas: 'CH4', pressure: '1 MPa', among: { gases: ['CO2', 'CH4'], pressure: '1 MPa' } }")[
            "next-measurement",
            "m"
        ];
        var gain = Deviation * Deviation / (Deviation * Deviation + Scatter * Scatter);
        Assert.That(result["gas"].Texts, Is.EqualTo(new[] { "CH4", "CO2" }));
        result.AssertColumn(
            "narrowing",
            1e-3,
            100 * (1 - Math.Sqrt(1 - gain)),
            100 * (1 - Math.Sqrt(1 - Correlation * Correlation * gain))
        );
    }

    [Test]
    public void Bands_pass_on_to_a_step_that_reads_the_table()
    {
        var result = Run(
            "{ id: 'line', run: 'sorption', gas: 'CH4', pressure: ['1 MPa', '2 MPa'] }, { run: 'trend', data: 'line', x: 'pressure', y: 'concentration.CH4' }"
        );
        Assert.That(
            result["trend", "data"].Scalar("slope").Interval95!.Value.To,
            Is.EqualTo(10 * Math.Exp(1.96 * Deviation)).Within(0.1).Percent
        );
    }

    [Test]
    public void A_bootstrap_is_refused() =>
        Assert.That(
            Assert.Throws<InputException>(() => Run("{ run: 'fit', data: 'd', uncertainty: 'bootstrap' }"))!.Message,
            Does.Contain("starts from estimates")
        );

    private static void AssertBand(StepResult result, double value, double deviation) =>
        Assert.That(
            new[] { ".low95", "", ".high95" }.Select(suffix => result.First($"concentration.CH4{suffix}")),
            Is.EqualTo(new[] { -1.96, 0, 1.96 }.Select(reach => value * Math.Exp(reach * deviation)).ToList()).Within(0.1).Percent
        );

    private static StudyResult Run(string steps, string parameters = "") =>
        Lab.Run(
            $$"""
            polymer: 'PC', temperature: '35 degC', models: { m: { sorption: 'henry', estimator: 'guess', parameters: { {{parameters}} } } },
            data: { d: { gas: 'CO2', table: [['pressure [MPa]', 'concentration [cm3(STP)/cm3]'], [1, 15]] } }, steps: [{{steps}}]
            """,
            Catalog
        );

    private sealed class Guess : EstimatorPart
    {
        public override string Id => "guess";

        public override string Summary => "the same constant for every gas";

        public override IReadOnlyList<string> Supplies => ["kD"];

        public override Estimate Estimate(ModelContext context, Parameter parameter, string key) => new Ten(key);
    }

    private sealed class Ten(string key) : Estimate(10, key)
    {
        public override double Covariance(Estimate other) => 100 * Deviation * Deviation * (other.Source == Source ? 1 : Correlation);
    }
}
