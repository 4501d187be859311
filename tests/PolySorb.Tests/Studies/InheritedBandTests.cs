using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Studies;

/// <summary>Bands pass through a step that reads an earlier step's table, or their loss is said.</summary>
internal sealed class InheritedBandTests
{
    private const string Start = """
        polymer: 'P', gas: 'CO2', temperature: '35 degC',
        data: { d: { table: [['pressure [MPa]', 'concentration [cm3(STP)/cm3]'], [1, 10.2], [2, 19.5], [3, 30.9], [4, 39.4], [5, 50.3]] } },
        models: { m: { sorption: 'henry', parameters: { P: { dryDensity: '1 g/cm3' } } } },
        """;

    private const string Predict = "{ run: 'sorption', pressure: ['1 MPa', '2 MPa', '3 MPa'] }";
    private const string Trend = "{ run: 'trend', data: 'sorption', x: 'pressure', y: 'concentration.CO2' }";

    /// <summary>The slope of Henry's line is kD itself, so it must have kD's interval.</summary>
    [TestCase(""), TestCase(", uncertainty: 'bootstrap', resamples: 300")]
    public void A_trend_of_a_prediction_has_the_interval_of_the_fit(string method)
    {
        var result = Run($"{Fit(method)}, {Predict}, {Trend}");

        var (ofFit, ofTrend) = (
            result["fit", "m"].Scalar("CO2/P.kD").Interval95!.Value,
            result["trend", "data"].Scalar("slope").Interval95!.Value
        );
        Assert.That(new[] { ofTrend.From, ofTrend.To }, Is.EqualTo(new[] { ofFit.From, ofFit.To }).Within(0.2).Percent);
        Assert.That(result["trend", "data"].Warnings, Is.Empty);
    }

    [Test]
    public void They_pass_through_a_second_table_too()
    {
        var result = Run($"{Fit()}, {Predict}, {Trend}, {{ id: 'again', run: 'trend', data: 'trend', x: 'x', y: 'fitted' }}");
        Assert.That(
            result["again", "data"]["y.high95"].Values,
            Is.EqualTo(result["sorption", "m"]["concentration.CO2.high95"].Values).Within(1e-9)
        );
    }

    [Test]
    public void A_fit_to_a_prediction_says_that_it_treats_it_as_exact()
    {
        var result = Run($"{Fit()}, {Predict}, {{ id: 'refit', run: 'fit', data: 'sorption', vary: 'CO2/P.kD' }}");
        Assert.That(
            result["refit", "m"].Notices,
            Has.One.Property("Code").EqualTo(NoticeCodes.LeftOut).And.Property("Text").Contain("'sorption'")
        );
    }

    [Test]
    public void A_step_that_reads_a_band_itself_says_that_it_has_none()
    {
        var result = Run($"{Fit()}, {Predict}, {{ run: 'trend', data: 'sorption', x: 'pressure', y: 'concentration.CO2.low95' }}");
        Assert.That(result["trend", "data"].Warnings, Has.One.Contain("no 95 % bands"));
    }

    private static string Fit(string keys = "") => $"{{ run: 'fit', data: 'd', vary: 'CO2/P.kD' {keys} }}";

    private static StudyResult Run(string steps) => Lab.Run($"{Start} steps: [{steps}]");
}
