using MathNet.Numerics.LinearAlgebra;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Trust;

internal sealed class FitReviewTests
{
    private const string Conditions = "polymer: 'PSf', gas: 'CO2', temperature: '35 degC'";
    private const string All = "vary: ['gas/polymer.kD', 'gas/polymer.capacity', 'gas/polymer.affinity']";

    private static readonly string[] Headings = ["P [MPa]", "C [cm3(STP)/cm3]"];
    private static readonly double[] Pressures = [0.1, 0.25, 0.5, 0.8, 1.2, 1.6, 2];

    private static IEnumerable<double[]> Exact => Pressures.Select(p => new[] { p, DualMode(p) });

    [TestCase(1e-5, 0.01), TestCase(1e-4, -0.02), TestCase(2e-4, 0.15)]
    public void A_reading_in_vacuum_does_not_rule_the_fit(double pressure, double reading)
    {
        var fit = Fit(ResultChecks.Rows(Headings, Exact.Prepend([pressure, reading])));

        Assert.That(fit.Scalars.Take(3).Select(scalar => scalar.Value), Is.EqualTo(new[] { 6, 18, 3 }).Within(1e-4).Percent);
        Assert.That(fit.Notices.Single(notice => notice.Code == NoticeCodes.LeftOut).Rows, Is.EqualTo(new[] { 0 }));
    }

    [Test]
    public void A_small_value_that_agrees_with_the_rest_counts()
    {
        var fit = Fit(ResultChecks.Rows(Headings, Exact.Prepend([1e-4, 1.05 * DualMode(1e-4)])));

        Assert.That(fit["residual"].Values, Has.None.NaN);
    }

    [Test]
    public void Replicates_at_one_pressure_stay_near_the_start_and_fix_no_second_value()
    {
        var study = Lab.Run(
            $"{Conditions}, models: {{ m: {{ eos: 'sanchez-lacombe', sorption: 'netgp' }} }}, "
                + $"data: {{ d: {{ table: {ResultChecks.Rows(Headings, [[1, 19], [1.001, 19.6], [0.999, 18.7], [1, 19.2]])} }} }}, "
                + "steps: [{ run: 'fit', data: 'd', vary: ['gas/polymer.kij', 'gas/polymer.ksw'] }, { run: 'sorption', pressure: '0.5 MPa' }]"
        );

        Assert.That(study["fit", "m"].Scalar("gas/polymer.kij").Value, Is.InRange(-0.1, 0.1));
        Assert.That(study["fit", "m"].Scalar("aard").Value, Is.LessThan(2));
        Assert.That(study.Steps.Select(step => step.Result.Warned()), Is.All.Contain(NoticeCodes.Undetermined));
    }

    [TestCase(""), TestCase(", uncertainty: 'bootstrap', resamples: 100")]
    public void Errors_are_never_below_what_the_stated_ones_imply(string method)
    {
        var slopes = Matrix<double>.Build.DenseOfRowArrays(
            Pressures.Select(p => new[] { p, 3 * p / (1 + 3 * p), 18 * p / Math.Pow(1 + 3 * p, 2) })
        );
        var implied = 0.2 * Math.Sqrt(slopes.TransposeThisAndMultiply(slopes).Inverse()[1, 1]);

        var fit = Fit(ResultChecks.Rows([.. Headings, "sigma [cm3(STP)/cm3]"], Exact.Select(row => new[] { row[0], row[1], 0.2 })), method);

        var capacity = fit.Scalar("gas/polymer.capacity");
        Assert.That(capacity.StdError, Is.EqualTo(implied).Within(0.01).Percent);
        Assert.That(capacity.Interval95!.Value.To - 18, Is.EqualTo(1.96 * implied).Within(0.1).Percent);
        Assert.That(fit.Scalar("reducedChiSquare").Value, Is.Zero.Within(1e-12));
    }

    [Test]
    public void Residuals_far_beyond_the_stated_errors_are_a_poor_fit()
    {
        const string Rows = "[['P [MPa]', 'C [cm3(STP)/cm3]', 'sigma [cm3(STP)/cm3]'], [1, 10.1, 0.02], [1, 9.9, 0.02], [1, 10, 0.02]]";

        var fit = Lab.Last(
            $"{Conditions}, models: {{ m: {{ sorption: 'henry' }} }}, data: {{ d: {{ table: {Rows} }} }}, steps: [{{ run: 'fit', data: 'd', vary: 'gas/polymer.kD' }}]"
        );

        Assert.That(fit.Scalar("reducedChiSquare").Value, Is.EqualTo(2 * 5 * 5 / 2.0).Within(1e-6));
        Assert.That(fit.Warned(), Is.EqualTo(new[] { NoticeCodes.PoorFit }));
    }

    [Test]
    public void Two_outliers_do_not_hide_each_other()
    {
        var rows = Enumerable
            .Range(1, 16)
            .Select(i => new[] { i / 8.0, DualMode(i / 8.0) * (i is 6 or 12 ? 1.3 : 1 + 0.005 * Math.Sin(7 * i)) });

        var fit = Fit(ResultChecks.Rows(Headings, rows));

        Assert.That(fit.Notices.Single(notice => notice.Code == NoticeCodes.Outlier).Rows, Is.EqualTo(new[] { 5, 11 }));
    }

    [TestCase("{ run: 'sorption-heat', data: 'd' }", true), TestCase("{ run: 'sorption-heat', data: 'd' }", false)]
    [TestCase("{ run: 'fit', data: 'd', each: 'temperature', vary: 'gas/polymer.kD' }", true)]
    public void Branches_that_disagree_are_found_by_their_column_or_their_order(string step, bool hasColumn)
    {
        var rows = new List<object[]> { new object[] { "T [K]", "P [MPa]", "C [cm3(STP)/cm3]", "run" } };
        foreach (var t in new[] { 300.0, 320 })
        {
            var up = Pressures.Select(p => new object[] { t, p, p * Math.Exp(700 / t), "ads" });
            var down = Pressures.Select(p => new object[] { t, p, 1.3 * p * Math.Exp(700 / t), hasColumn ? "des" : "ads" });
            rows.AddRange(hasColumn ? up.Concat(down).OrderBy(row => row[1]) : up.Concat(down.Reverse()));
        }

        var table = Newtonsoft.Json.JsonConvert.SerializeObject(rows);
        var result = Lab.Last(
            $"polymer: 'PSf', gas: 'CO2', models: {{ m: {{ sorption: 'henry' }} }}, data: {{ d: {{ table: {table} }} }}, steps: [{step}]"
        );

        Assert.That(result.Warned(), Does.Contain(NoticeCodes.Pooled));
    }

    [Test]
    public void Constants_of_each_gas_serve_a_mixture_with_bands_and_are_judged_by_partial_pressure()
    {
        var rows = new List<object[]> { new object[] { "gas", Headings[0], Headings[1] } };
        rows.AddRange(Pressures.Select((p, i) => new object[] { "CO2", p, DualMode(p) * (1 + 1e-5 * Math.Sin(7 * i)) }));
        rows.AddRange(Pressures.Select(p => new object[] { "CH4", p, 2 * p + 10 * 0.7 * p / (1 + 0.7 * p) }));

        var mixed = Lab.Last(
            $"{Conditions}, models: {{ m: {{ sorption: 'dual-mode' }} }}, data: {{ d: {{ table: {Newtonsoft.Json.JsonConvert.SerializeObject(rows)} }} }}, "
                + $"steps: [{{ run: 'fit', data: 'd', each: 'gas', {All} }}, {{ run: 'sorption', gas: {{ CO2: 0.5, CH4: 0.5 }}, pressure: '3 MPa' }}]"
        );

        var vacant = 1 / (1 + 3 * 1.5 + 0.7 * 1.5);
        mixed.AssertColumn("concentration.CO2", 1e-4, 6 * 1.5 + 18 * 3 * 1.5 * vacant);
        mixed.AssertColumn("concentration.CH4", 1e-4, 2 * 1.5 + 10 * 0.7 * 1.5 * vacant);
        Assert.That(mixed.First("concentration.CO2.high95"), Is.GreaterThan(mixed.First("concentration.CO2")));
        Assert.That(mixed.Warned(), Is.Empty);
    }

    private static double DualMode(double p) => 6 * p + 18 * 3 * p / (1 + 3 * p);

    private static StepResult Fit(string table, string more = "") =>
        Lab.Last(
            $"{Conditions}, models: {{ m: {{ sorption: 'dual-mode' }} }}, data: {{ d: {{ table: {table} }} }}, steps: [{{ run: 'fit', data: 'd', {All}{more} }}]"
        );
}
