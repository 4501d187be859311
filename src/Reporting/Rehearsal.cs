using PolySorb.Data;
using PolySorb.Engine;

namespace PolySorb.Reporting;

/// <summary>
/// Writing a small study's results is nearly all loading and compiling of code. Writing a made-up result to nowhere gets
/// that done on another core while the study runs.
/// </summary>
internal static class Rehearsal
{
    /// <summary>Returns at once, and touches no file. A failure is left for the real writing to report.</summary>
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            _ = Task.Run(Run);
    }

    private static void Run()
    {
        var result = Sample();
        foreach (var file in ResultsFolder.Plan(result, CancellationToken.None))
            file.Write(Stream.Null);
        ResultsJson.Write(result, [], Stream.Null, CancellationToken.None);
    }

    private static StudyResult Sample()
    {
        double[] values = [0.5, 1.5];
        var axis = new Axis("pressure", "MPa");
        Series[] series = [new("", SeriesStyle.Line, values, values), new("", SeriesStyle.Measured, values, values)];
        var step = new StepResult
        {
            Columns = { new Column("pressure", "MPa", values), new Column("uptake.CO2", "g/g", values) },
            Scalars =
            {
                new Scalar("aard", "%", 1) { StdError = 0.1, Interval95 = new Interval(0, 2) },
            },
            Figures = { new Figure("f", "", axis, axis, series) },
        };
        var model = new ModelRecord("m", new Dictionary<string, string> { ["eos"] = "" }, [new UsedParameter("a.b", "", 1, "")]);
        return new StudyResult("", [new StepOutcome("s", "s", "m", step)], new Provenance("", [], [], [model]), new DisplayUnits());
    }
}
