using PolySorb.Data;
using PolySorb.Engine;
using PolySorb.Engine.Studies;
using PolySorb.Reporting;

namespace PolySorb.Tests.Output;

/// <summary>Results with invented numbers, shaped like the engine's.</summary>
internal static class MadeUp
{
    public const string Hostile = "=<script>alert(\"x\")</script>&amp;'^{a}\u001b[31m\u0000/../";

    public static readonly Axis Pressure = new("pressure", "MPa"),
        Uptake = new("concentration.CO2", "cm3(STP)/cm3");

    public static StudyResult Study(params StepOutcome[] steps) => Study("CO2 in glassy PMMA at 35 °C", steps, []);

    public static StudyResult Study(string title, StepOutcome[] steps, ModelRecord[] models)
    {
        var units = new DisplayUnits();
        units.Offer("pressure", Unit.Parse("bar"));
        units.Offer("temperature", Unit.Parse("degC"));
        var provenance = new Provenance("1.0.0", [new("Nrhb", "1.0.0")], [new("study.json", new string('a', 64))], models);
        return new StudyResult(title, steps, provenance, units);
    }

    public static StepOutcome Step(string id, string model, params object[] contents)
    {
        var result = new StepResult();
        foreach (var item in contents)
        {
            switch (item)
            {
                case Column column:
                    result.Columns.Add(column);
                    break;
                case Scalar scalar:
                    result.Scalars.Add(scalar);
                    break;
                case Table table:
                    result.Tables.Add(table);
                    break;
                case Figure figure:
                    result.Figures.Add(figure);
                    break;
                case Failure failure:
                    result.Failures.Add(failure);
                    break;
                case Attachment attachment:
                    result.Attachments.Add(attachment);
                    break;
                default:
                    result.Notices.Add(item as Notice ?? Notice.Warning(NoticeCodes.Other, (string)item));
                    break;
            }
        }

        ResultReview.WriteWarnings(result);
        return new StepOutcome(id, id == "fit" ? "fit" : "sorption", model, result);
    }

    public static Figure Figure(string id, params Series[] series) => new(id, "Sorption of CO2", Pressure, Uptake, series);

    public static Series Curve(string label, SeriesStyle style, int points, Func<double, double> y)
    {
        double[] x = [.. Enumerable.Range(0, points).Select(at => 3.0 * at / Math.Max(1, points - 1))];
        return new Series(label, style, x, [.. x.Select(y)]);
    }

    public static void Write(StudyResult result, string folder, params string[] inputs)
    {
        result.InputPaths = inputs;
        ResultsFolder.Write(result, folder);
    }

    /// <summary>A study with every kind of content that the report can hold.</summary>
    public static StudyResult Showcase() =>
        Study(
            "CO2 in glassy PMMA at 35 °C",
            [Fit("nrhb", 1), Fit("nelf", 1.05), Predict("nrhb", 1), Predict("nelf", 1.1), Gallery()],
            [Model("nrhb"), Model("nelf")]
        );

    /// <summary>A study in which every text is this one.</summary>
    public static StudyResult Saying(string text)
    {
        var figure = new Figure(text, text, new Axis(text, text), Uptake with { Label = text }, [Curve(text, SeriesStyle.Line, 3, p => p)]);
        Column[] columns = [new(text, [text, text + "2"]), new("signal", text, [-1.5, double.NaN])];
        var step = Step(
            text,
            text,
            columns[0],
            columns[1],
            new Scalar(text, text),
            new Table(text, columns),
            figure,
            new Failure(1, text),
            new Attachment(text, ""),
            text
        );
        var model = new ModelRecord(
            text,
            new Dictionary<string, string> { [text] = text },
            [new(text, text, 1, text) { Text = text, Steps = [text] }]
        );
        return Study(text, [step], [model]);
    }

    private static double DualMode(double pressure) => 11 * pressure + 25 * pressure / (0.5 + pressure);

    private static StepOutcome Fit(string model, double scale)
    {
        var points = Curve("isotherm", SeriesStyle.Measured, 9, p => DualMode(p) * (1.02 + 0.02 * Math.Sin(7 * p)));
        var measured = points with { Low = [.. points.Y.Select(y => 0.94 * y)], High = [.. points.Y.Select(y => 1.06 * y)] };
        double[] fitted = [.. measured.X.Select(p => scale * DualMode(p))];
        double[] residuals = [.. fitted.Zip(measured.Y, (a, b) => 100 * (a / b - 1))];
        return Step(
            "fit",
            model,
            new Column("data", [.. fitted.Select(_ => "isotherm")]),
            new Column("temperature", "K", [.. fitted.Select(_ => 308.15)]),
            new Column("pressure", "MPa", measured.X),
            new Column("measured", Uptake.Unit, measured.Y),
            new Column("fitted", Uptake.Unit, fitted),
            new Column("residual", "%", residuals),
            new Scalar("CO2/PMMA.kij", "", -0.046512 * scale) { StdError = 0.00321, Interval95 = new Interval(-0.0541, -0.0389) },
            new Scalar("CO2/PMMA.ksw", "1/MPa", 2.1234e-5) { StdError = 3.3e-7 },
            new Scalar("aard", "%", 1.23456),
            new Scalar("converged", true),
            Figure("isotherm", measured, Curve("isotherm", SeriesStyle.Line, 60, p => scale * DualMode(p))),
            new Figure(
                "residuals",
                "Residuals",
                Pressure,
                new Axis("residual", "%"),
                [new("", SeriesStyle.Points, measured.X, residuals), Curve("", SeriesStyle.Guide, 2, _ => 0)]
            ),
            "CO2/PMMA.kij and CO2/PMMA.ksw are strongly correlated."
        );
    }

    private static StepOutcome Predict(string model, double scale)
    {
        var line = Curve("", SeriesStyle.Line, 100, p => p > 2.9 ? double.NaN : scale * DualMode(p));
        string[] names =
        [
            "uptake.CO2",
            "massFraction.CO2",
            "fugacity.CO2",
            "uptake.CH4",
            "massFraction.CH4",
            "fugacity.CH4",
            "dilation",
            "density",
            "diffusivity.CO2",
        ];
        var columns = names.Select(name => new Column(name, "g/g", [.. line.Y.Select(y => y * (name[1] == 'i' ? 1e-9 : 1e-3))]));
        var curves = Enumerable
            .Range(1, 3)
            .SelectMany(at =>
                new[]
                {
                    Curve($"{20 * at} °C", SeriesStyle.Line, 40, p => scale * DualMode(p) / at),
                    Curve($"{20 * at} °C", SeriesStyle.Measured, 7, p => 1.04 * DualMode(p) / at),
                }
            );
        var failures = Enumerable.Range(96, 4).Select(row => new Failure(row, "The polymer dissolves in the gas."));
        return Step("predict", model, [new Column("pressure", "MPa", line.X), .. columns, .. failures, Figure("isotherms", [.. curves])]);
    }

    private static StepOutcome Gallery()
    {
        var many = Enumerable
            .Range(0, 30)
            .Select(at => Curve($"{5 * at} °C", SeriesStyle.Line, 30, p => DualMode(p) * Math.Exp(-at / 12.0)));
        var line = Curve("", SeriesStyle.Line, 30, p => 1e-9 * Math.Exp(2 * p));
        var band = line with { Low = [.. line.Y.Select(y => 0.8 * y - 1e-9)], High = [.. line.Y.Select(y => 1.5 * y)] };
        var diffusivity = new Axis("diffusivity.CO2", "cm2/s");
        var tg = Curve("", SeriesStyle.Line, 30, p => 378 - 9 * p * p);
        Series[] states =
        [
            tg,
            new("glass", SeriesStyle.Region, [.. tg.X, 3, 0], [.. tg.Y, 280, 280]),
            new("rubber", SeriesStyle.Region, [.. tg.X, 3, 0], [.. tg.Y, 400, 400]),
            Curve("saturation", SeriesStyle.Guide, 9, p => 280 + 6 * p),
        ];
        var spectrum = Curve("", SeriesStyle.Line, 50_000, x => Math.Exp(-900 * (x - 1) * (x - 1)) + 0.01 * Math.Sin(9000 * x));
        return Step(
            "gallery",
            "nrhb",
            Figure("many", [.. many]),
            new Figure("log", "A band on a logarithmic axis", Pressure, diffusivity with { Logarithmic = true }, [band]),
            new Figure("small", "Small numbers", Pressure with { Logarithmic = true }, diffusivity, [line]),
            new Figure("states", "States", Pressure, new Axis("tg", "K"), states),
            new Figure("spectrum", "Spectrum", new Axis("wavenumber", "cm-1") { Reversed = true }, new Axis("absorbance", ""), [spectrum]),
            Figure(
                "gases",
                Curve("CO2", SeriesStyle.Line, 1, _ => 3),
                Curve("CH4", SeriesStyle.Line, 9, p => p),
                Curve("C2H4", SeriesStyle.Line, 9, p => 2 * p)
            )
        );
    }

    private static ModelRecord Model(string name) =>
        new(
            name,
            new Dictionary<string, string> { ["eos"] = "nrhb", ["sorption"] = "netgp" },
            [
                new("PMMA.dryDensity", "g/cm3", 1.188, "study.json"),
                new("PMMA.crystallinity", "", 0, "default"),
                new("CO2.energy", "J/mol", 3468.4, "A. Author and B. Author, A Journal of Invented Results 12 (2001) 345, table 2"),
                new("CO2/PMMA.kij", "", 0, "default") { Steps = ["first"] },
                new("CO2/PMMA.kij", "", -0.046512, "fitted in fit") { StdError = 0.00321, Steps = ["fit", "predict"] },
            ]
        );
}
