namespace PolySorb.GlassTransition;

/// <summary>The temperatures of the transitions at given pressures, activities or mass fractions: a row for each transition.</summary>
internal sealed class TransitionsAtLevels(TgSearch search, Setting kind, IReadOnlyList<double> levels)
{
    private readonly StepContext step = search.Step;
    private readonly bool isMassFraction = kind.Name == DataQuantities.MassFraction.Name;
    private readonly PressureScale scale = kind == CommonSettings.Activity ? PressureScale.Activity : PressureScale.Pressure;

    public StepResult Run()
    {
        var found = step.Map(levels.Count, i => Find(levels[i]));
        var rows = new List<Row>();
        foreach (var (level, line) in levels.Zip(found))
            rows.AddRange(line.Transitions.Select(transition => new Row(level, transition.At, transition.Softens)));

        var table = new ResultTable(step, rows.Count);
        var result = search.Tabulate(table, row => StateOf(rows[row], table, row));
        if (scale == PressureScale.Activity)
            result.Columns.Insert(0, new Column("activity", "", rows.ConvertAll(row => row.Level)));
        result.Columns.Add(new Column("onHeating", rows.ConvertAll<string?>(row => row.Softens ? "softens" : "vitrifies")));
        ExplainTheRest(result, found);
        var isSingleValued = found.All(SoftensOnceAtMost);
        result.Figures.Add(Draw(rows, isSingleValued));
        return result;
    }

    private static bool SoftensOnceAtMost(TransitionSearch line) => line.Transitions.Count(transition => transition.Softens) <= 1;

    private static Series Branch(string label, SeriesStyle style, List<Row> rows) =>
        new(label, style, rows.ConvertAll(row => row.Level), rows.ConvertAll(row => row.Tg));

    private TransitionSearch Find(double level) =>
        isMassFraction
            ? search.Surface.FindAtMassFraction(level, search.Temperatures)
            : search.Surface.Find(level, scale, search.Temperatures);

    private TransitionState StateOf(Row transition, ResultTable table, int row)
    {
        var (level, tg, _) = transition;
        if (!isMassFraction)
            return search.At(tg, step.Model.PressureOf(new Exposure(step.Gas, tg, level, scale)));
        if (!search.Surface.CanHold(tg, level))
            table.Warn(
                row,
                NoticeCodes.Implausible,
                "The polymer cannot hold this much gas at equilibrium: the mixture would split into two phases."
            );
        return new TransitionState(tg, PhysicalConstants.AtmosphereMPa, search.Surface.AtMassFraction(tg, level).Uptakes);
    }

    /// <summary>A condition with no transition has no row, but what the polymer is there is an answer too.</summary>
    private void ExplainTheRest(StepResult result, TransitionSearch[] found)
    {
        var rest = Enumerable.Range(0, levels.Count).Where(i => found[i].Transitions.Count == 0).ToList();
        if (rest.Count == 0)
            return;
        var conditions = new Column(kind.Name, kind.Unit, rest.ConvertAll(i => levels[i]));
        result.Tables.Add(new Table("noTransition", [conditions, new Column("state", rest.ConvertAll(i => found[i].State))]));

        var (coldest, hottest) = search.Temperatures;
        var range = $"from {step.Format("temperature", "K", coldest)} to {step.Format("temperature", "K", hottest)}";
        foreach (var alike in rest.GroupBy(i => (found[i].State, found[i].HasGaps)))
        {
            var shown = alike.Select(i => step.Format(kind.Name, kind.Unit, levels[i])).ToList();
            var list = shown.Count > 3 ? $"{shown[0]}, ..., {shown[^1]}" : string.Join(", ", shown);
            var text = $"At {kind.Name} {list}, {found[alike.First()].Explain(range)}.";
            if (alike.Key.State is null)
                result.Failures.Add(new Failure(null, text));
            else
                result.Warn(NoticeCodes.LeftOut, text);
        }
    }

    private Figure Draw(List<Row> rows, bool isSingleValued)
    {
        List<Series> series = [Branch("", isSingleValued ? SeriesStyle.Line : SeriesStyle.Points, rows.FindAll(row => row.Softens))];
        if (rows.Exists(row => !row.Softens))
            series.Add(Branch("retrograde", SeriesStyle.Line, rows.FindAll(row => !row.Softens)));
        if (isMassFraction)
            series.AddRange(
                search.Measured.Where(
                    "",
                    point => search.IsMeasuredTransition(point) && point.Condition is not null,
                    point => point.Condition!.Value.Value
                )
            );
        else if (scale == PressureScale.Pressure)
            series.AddRange(search.MeasuredTransitions().Select(points => points with { X = points.Y, Y = points.X }));
        return new Figure("tg", search.Title, new Axis(kind.Name, kind.Unit), new Axis("tg", "K"), series);
    }

    private sealed record Row(double Level, double Tg, bool Softens);
}
