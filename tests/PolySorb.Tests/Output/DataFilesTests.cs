using System.Globalization;
using System.Text.Json.Nodes;
using PolySorb.Engine;
using PolySorb.Tests.Support;
using static PolySorb.Tests.Output.MadeUp;

namespace PolySorb.Tests.Output;

internal sealed class DataFilesTests
{
    [Test]
    public void Results_json_has_own_units_full_precision_and_nulls()
    {
        var step = Step(
            "fit",
            "m",
            new Column("pressure", "MPa", [0.1 + 0.2, double.NaN, 1e-300]),
            new Column("phase", ["gas", null, "liquid"]),
            new Scalar("CO2/PMMA.kij", "", -0.05) { StdError = double.NaN, Interval95 = new Interval(-0.06, double.PositiveInfinity) },
            new Scalar("state", "glass"),
            new Scalar("converged", true),
            new Table("profile", [new Column("x", "cm", [1.0])]),
            "Careful.",
            new Failure(1, "No root."),
            new Failure(null, "No more.")
        );
        var expected = JsonNode.Parse(
            """
            { "columns": { "pressure": { "unit": "MPa", "values": [0.30000000000000004, null, 1e-300] },
                           "phase": { "unit": "", "values": ["gas", null, "liquid"] } },
              "scalars": { "CO2/PMMA.kij": { "unit": "", "value": -0.05, "stdError": null, "interval95": [-0.06, null] },
                           "state": { "unit": "", "value": "glass" }, "converged": { "unit": "", "value": true } },
              "tables": { "profile": { "columns": { "x": { "unit": "cm", "values": [1] } } } },
              "warnings": ["Careful."],
              "notices": [{ "code": "other", "level": "warning", "text": "Careful.", "rows": [] }],
              "failures": [{ "row": 1, "reason": "No root." }, { "row": null, "reason": "No more." }] }
            """
        );

        var json = JsonNode.Parse(Written(Study(step), "results.json"))!;

        Assert.That((int)json["format"]!, Is.EqualTo(1));
        Assert.That(JsonNode.DeepEquals(json["steps"]!["fit"]!["m"], expected), json.ToString());
    }

    [Test]
    public void Provenance_gives_each_parameter_with_its_source()
    {
        var provenance = JsonNode.Parse(Written(Showcase(), "results.json"))!["provenance"]!;

        Assert.That(
            provenance["models"]!["nelf"]!["parameters"]![4]!.ToJsonString(),
            Is.EqualTo(
                """{"address":"CO2/PMMA.kij","unit":"","value":-0.046512,"stdError":0.00321,"""
                    + "\"source\":\"fitted in fit\",\"steps\":[\"fit\",\"predict\"]}"
            )
        );
        Assert.That((string?)provenance["inputs"]![0]!["sha256"], Has.Length.EqualTo(64));
    }

    [Test]
    public void A_csv_holds_all_models_in_the_users_units_whatever_the_locale()
    {
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NegativeSign) = (",", "~");
        var study = Study(
            Step(
                "s",
                "a",
                new Column("temperature", "K", [273.25, 263.15]),
                new Column("pressure", "MPa", [0.07, double.NaN]),
                new Failure(1, "No root, sorry.")
            ),
            Step("s", "b", new Column("temperature", "K", [308.15]), new Column("temperature.shift", "K", [2.0]) { IsDifference = true }),
            Step("s", "c", new Failure(null, "Diverged."))
        );
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = comma;
        try
        {
            Assert.That(
                Written(study, "s.csv"),
                Is.EqualTo(
                    """
                    model,temperature [degC],pressure [bar],temperature.shift [degC],reason
                    a,0.1,0.7,,
                    a,-10,,,"No root, sorry."
                    b,35,,2,
                    c,,,,Diverged.

                    """
                )
            );
            var report = Written(Showcase(), "report.html");
            CultureInfo.CurrentCulture = before;
            Assert.That(report, Is.EqualTo(Written(Showcase(), "report.html")));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Test]
    public void Scalars_are_converted_but_parameters_keep_their_unit()
    {
        var step = Step(
            "s",
            "m",
            new Scalar("criticalTemperature", "K", 304.15) { StdError = 0.5, Interval95 = new Interval(303.15, 305.15) },
            new Scalar("PMMA.temperature", "K", 696),
            new Scalar("converged", false)
        );

        Assert.That(
            Written(Study(step), "s.csv"),
            Is.EqualTo(
                """
                model,name,unit,value,stdError,low95,high95
                m,criticalTemperature,degC,31,0.5,30,32
                m,PMMA.temperature,K,696,,,
                m,converged,,no,,,

                """
            )
        );
    }

    [TestCase("pressure", "measured [bar]\nm,pressure,10\n")]
    [TestCase("other", "measured [MPa]\nm,pressure,1\n")]
    public void A_fits_values_take_the_unit_of_their_quantity_if_all_rows_agree(string second, string expected)
    {
        var step = Step("fit", "m", new Column("quantity", ["pressure", second]), new Column("measured", "MPa", [1.0, 2]));

        Assert.That(Written(Study(step), "fit.csv"), Does.Contain(expected));
    }

    [TestCase("=1+1", "'=1+1")]
    [TestCase("\t@SUM(A1)", "' @SUM(A1)")]
    [TestCase("-2+3", "'-2+3")]
    [TestCase("+\"a\"", "\"'+\"\"a\"\"\"")]
    [TestCase("a\r\n=b", "a =b")]
    public void Text_never_becomes_a_formula(string text, string cell) =>
        Assert.That(Written(Study(Step("s", text, new Column(text, [text]))), "s.csv"), Is.EqualTo($"model,{cell}\n{cell},{cell}\n"));

    [TestCase("plain", "mod")]
    [TestCase("35 °C", "ï»¿")]
    public void Only_a_csv_that_needs_it_has_a_byte_order_mark(string text, string start)
    {
        using var scratch = new ScratchFolder();
        Write(Study(Step("s", "m", new Column("data", [text]))), scratch.Root);

        Assert.That(System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(scratch.PathTo("s.csv"))), Does.StartWith(start));
    }

    [Test]
    public void A_long_step_is_whole_in_the_data_files_and_short_in_the_report()
    {
        const int Rows = 100_000;
        var curve = Curve("", SeriesStyle.Line, Rows, p => Math.Sin(1000 * p));
        var failures = Enumerable.Range(0, Rows / 2).Select(at => new Failure(2 * at, $"No root at point {at}."));
        using var scratch = new ScratchFolder();
        Write(Study(Step("s", "m", [new Column("pressure", "MPa", curve.X), Figure("f", curve), .. failures])), scratch.Root);

        Assert.That(File.ReadLines(scratch.PathTo("s.csv")).Count(), Is.EqualTo(Rows + 1));
        var values = JsonNode.Parse(File.ReadAllText(scratch.PathTo("results.json")))!["steps"]!["s"]!["m"]!["columns"]!["pressure"]![
            "values"
        ]!;
        Assert.That(values.AsArray().Select(value => (double)value!).SequenceEqual(curve.X));
        var report = File.ReadAllText(scratch.PathTo("report.html"));
        Assert.That(
            report,
            Has.Length.LessThan(100_000)
                .And.Contain("99976 more rows")
                .And.Contain("49990 rows from 21 to 99999")
                .And.Contain("Only some points are drawn")
        );
    }

    private static string Written(StudyResult result, string name)
    {
        using var scratch = new ScratchFolder();
        Write(result, scratch.Root);
        return File.ReadAllText(scratch.PathTo(name));
    }
}
