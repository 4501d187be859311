using PolySorb.Data;
using PolySorb.Engine;

namespace PolySorb.Reporting;

/// <summary>One step with all of its models side by side, in the units that the user reads.</summary>
internal sealed class StepView
{
    private StepView(IReadOnlyList<StepOutcome> outcomes, DisplayUnits units, HashSet<string> addresses)
    {
        Outcomes = outcomes;
        Units = units;
        Main = new TableView(
            "",
            [
                .. outcomes.Select(outcome => new ModelRows(outcome.Model, outcome.Result.Columns, outcome.Result.Failures, units)
                {
                    Notices = NoticesOf(outcome, null),
                }),
            ]
        );
        Tables =
        [
            .. from outcome in outcomes
            from table in outcome.Result.Tables
            group new ModelRows(outcome.Model, table.Columns, [], units)
            {
                Notices = NoticesOf(outcome, table.Name),
            } by table.Name into same
            select new TableView(same.Key, [.. same]),
        ];
        Scalars =
        [
            .. from outcome in outcomes
            from scalar in outcome.Result.Scalars
            select new ScalarView(outcome.Model, scalar, addresses.Contains(scalar.Name) || Typeset.IsAddress(scalar.Name), units),
        ];
    }

    public string Id => Outcomes[0].Id;

    public string Run => Outcomes[0].Run;

    public IReadOnlyList<StepOutcome> Outcomes { get; }

    public DisplayUnits Units { get; }

    public TableView Main { get; }

    public IReadOnlyList<TableView> Tables { get; }

    public IReadOnlyList<ScalarView> Scalars { get; }

    public static List<StepView> Of(StudyResult result)
    {
        var addresses = result.Provenance.Models.SelectMany(model => model.Parameters).Select(parameter => parameter.Address).ToHashSet();
        return [.. result.Steps.GroupBy(outcome => outcome.Id).Select(step => new StepView([.. step], result.Units, addresses))];
    }

    /// <summary>A row for each scalar, with a cell for each model: null where that model lacks it.</summary>
    public IEnumerable<ScalarView?[]> ScalarsSideBySide() =>
        Scalars
            .GroupBy(scalar => scalar.Name + "\n" + scalar.Unit)
            .OrderByDescending(row => row.First().IsParameter)
            .Select(OneForEachModel);

    private static List<Notice> NoticesOf(StepOutcome outcome, string? table) =>
        [.. outcome.Result.Notices.Where(notice => notice.Level == NoticeLevel.Warning && notice.Table == table && notice.Rows.Count > 0)];

    private ScalarView?[] OneForEachModel(IEnumerable<ScalarView> row)
    {
        var byModel = row.ToLookup(scalar => scalar.Model);
        return [.. Outcomes.Select(outcome => byModel[outcome.Model].FirstOrDefault())];
    }
}

/// <summary>A scalar in its display unit. A parameter keeps its own, in which the study would state it.</summary>
internal sealed class ScalarView
{
    public ScalarView(string model, Scalar scalar, bool isParameter, DisplayUnits units)
    {
        var unit = isParameter ? new ShownUnit(scalar.Unit) : ShownUnit.For(units, scalar.Name, scalar.Unit);
        Model = model;
        Name = scalar.Name;
        IsParameter = isParameter;
        Unit = unit.Text;
        Value = unit.Value(scalar.Value);
        Word = scalar.Text
            ?? scalar.Flag switch
            {
                true => "yes",
                false => "no",
                null => null,
            };
        StdError = scalar.StdError is { } error ? unit.Difference(error) : null;
        Interval95 = scalar.Interval95 is { } interval ? new Interval(unit.Value(interval.From), unit.Value(interval.To)) : null;
    }

    public string Model { get; }

    public string Name { get; }

    public bool IsParameter { get; }

    public string Unit { get; }

    public double Value { get; }

    /// <summary>What stands in place of a number.</summary>
    public string? Word { get; }

    public double? StdError { get; }

    public Interval? Interval95 { get; }
}
