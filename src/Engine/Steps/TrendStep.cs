using static PolySorb.SettingKind;

namespace PolySorb.Engine.Steps;

/// <summary>A straight line through two columns, such as a fitted parameter against temperature.</summary>
internal sealed class TrendStep : StepPart
{
    private static readonly Setting Data = new("data", Names, "a data set or an earlier step") { Required = true };
    private static readonly Setting X = new("x", Text, "the column on the horizontal axis") { Required = true };
    private static readonly Setting Y = new("y", Text, "the column on the vertical axis") { Required = true };

    public override string Id => "trend";

    public override string Summary => "a straight line through two columns: its slope, its intercept, and where it reaches zero";

    public override IReadOnlyList<Setting> Settings { get; } = [Data, X, Y];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var data = context.OneDataSet(context.Settings[Data]!);
        var abscissa = data.RequireNumbers(context.Settings[X]!, null);
        var ordinate = data.RequireNumbers(context.Settings[Y]!, null);
        var rows = data.CompleteRows(abscissa, ordinate);
        double[] x = [.. rows.Select(row => abscissa.Values[row])],
            y = [.. rows.Select(row => ordinate.Values[row])];
        if (x.Distinct().Count() < 2)
            throw data.Error("a straight line needs at least two different values of x");
        var xAxis = new Axis(context.Settings[X]!.Text(), abscissa.Unit.Text);
        var yAxis = new Axis("y", ordinate.Unit.Text) { Label = context.Settings[Y]!.Text() };
        return () => Run(x, y, xAxis, yAxis);
    }

    private static StepResult Run(double[] x, double[] y, Axis xAxis, Axis yAxis)
    {
        var line = StraightLine.Fit(x, y);

        // The line is drawn out to its zero where that is near the data.
        var reach = Math.Abs(line.Zero - line.MeanX) < 2 * (x.Max() - x.Min()) ? line.Zero : line.MeanX;
        double[] ends = [Math.Min(x.Min(), reach), Math.Max(x.Max(), reach)];
        Series[] series = [new("", SeriesStyle.Measured, x, y), new("", SeriesStyle.Line, ends, Array.ConvertAll(ends, line.At))];
        return new StepResult
        {
            Columns =
            {
                new Column("x", xAxis.Unit, x) { Quantity = xAxis.Quantity },
                new Column("y", yAxis.Unit, y),
                new Column("fitted", yAxis.Unit, Array.ConvertAll(x, line.At)),
            },
            Scalars =
            {
                new Scalar("slope", UnitOfSlope(xAxis.Unit, yAxis.Unit), line.Slope) { StdError = line.SlopeError },
                new Scalar("intercept", yAxis.Unit, line.Intercept) { StdError = line.ErrorAt(0) },
                new Scalar("zero", xAxis.Unit, line.Zero) { StdError = line.ZeroError, MayBeMissing = true },
            },
            Figures = { new Figure("line", $"{yAxis.Label} against {xAxis.Quantity}", xAxis, yAxis, series) },
        };
    }

    private static string UnitOfSlope(string xUnit, string yUnit)
    {
        if (xUnit.Length == 0)
            return yUnit;
        if (yUnit.Length == 0 && !xUnit.Contains('/', StringComparison.Ordinal))
            return $"1/{xUnit}";
        var ratio = $"({(yUnit.Length == 0 ? "1" : yUnit)})/({xUnit})";
        return Unit.TryParse(ratio, out _) ? ratio : "";
    }
}
