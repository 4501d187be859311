using PolySorb.Engine.Data;
using PolySorb.Engine.Json;
using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.Fitting;

/// <summary>A straight line through two columns, such as a fitted parameter against temperature.</summary>
internal sealed class TrendStep : StandardStep
{
    private static readonly Setting Data = new("data", Names, "a data set or an earlier step") { Required = true };
    private static readonly Setting X = new("x", Text, "the column on the horizontal axis") { Required = true };
    private static readonly Setting Y = new("y", Text, "the column on the vertical axis") { Required = true };

    public override string Id => "trend";

    public override string Summary => "a straight line through two columns: its slope, its intercept, and where it reaches zero";

    public override IReadOnlyList<Setting> Settings { get; } = [Data, X, Y];

    public override bool UsesModel(SettingValue settings) => false;

    protected override Func<StepResult> Plan(StepScope step)
    {
        var data = step.OneDataSet(step.Settings[Data]!);
        DataColumn Read(SettingValue name) =>
            DataSetReader.Numbers(data, name.Text(), null)
            ?? throw name.Error($"the data has no column '{name.Text()}'; {Spelling.Hint(name.Text(), data.Headings)}");
        var (abscissa, ordinate) = (Read(step.Settings[X]!), Read(step.Settings[Y]!));
        var rows = data.CompleteRows(abscissa, ordinate);
        double[] x = [.. rows.Select(row => abscissa.Values[row])],
            y = [.. rows.Select(row => ordinate.Values[row])];
        if (x.Distinct().Count() < 2)
            throw data.Error("a line needs at least two different values of x");
        return () =>
        {
            var (line, xName, yName, xUnit, yUnit) = (
                StraightLine.Fit(x, y),
                step.Settings[X]!.Text(),
                step.Settings[Y]!.Text(),
                abscissa.Unit.Text,
                ordinate.Unit.Text
            );
            var perX = xUnit.Length == 0 ? yUnit : $"({(yUnit.Length == 0 ? "1" : yUnit)})/({xUnit})";
            perX =
                !xUnit.Contains('/', StringComparison.Ordinal) && yUnit.Length == 0 && xUnit.Length > 0 ? $"1/{xUnit}"
                : Unit.TryParse(perX, out _) ? perX
                : "";
            double[] ends = [Math.Min(x.Min(), Nearby(line.Zero)), Math.Max(x.Max(), Nearby(line.Zero))];
            double Nearby(double at) => Math.Abs(at - line.MeanX) < 2 * (x.Max() - x.Min()) ? at : line.MeanX;
            return new StepResult
            {
                Columns =
                {
                    new Column("x", xUnit, x) { Quantity = xName },
                    new Column("y", yUnit, y),
                    new Column("fitted", yUnit, Array.ConvertAll(x, line.At)),
                },
                Scalars =
                {
                    new Scalar("slope", perX, line.Slope) { StdError = line.SlopeError },
                    new Scalar("intercept", yUnit, line.Intercept) { StdError = line.ErrorAt(0) },
                    new Scalar("zero", xUnit, line.Zero) { StdError = line.ZeroError },
                },
                Figures =
                {
                    new Figure(
                        "line",
                        $"{yName} against {xName}",
                        new Axis(xName, xUnit),
                        new Axis("y", yUnit) { Label = yName },
                        [
                            new Series("", SeriesStyle.Measured, x, y),
                            new Series("", SeriesStyle.Line, ends, Array.ConvertAll(ends, line.At)),
                        ]
                    ),
                },
            };
        };
    }
}
