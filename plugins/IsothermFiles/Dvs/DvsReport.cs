using static System.FormattableString;

namespace PolySorb.IsothermFiles.Dvs;

/// <summary>Reads the sheet "Iso Report", in which the two branches of each cycle stand side by side, by rising target.</summary>
internal sealed class DvsReport(Sheet sheet, IsothermContent content)
{
    private const int MostRows = 100_000;

    private readonly List<SheetRow> rows = Read(sheet);

    public void AddBranches(string? gas, Amount? vaporPressure)
    {
        var start = rows.FindIndex(row => row.Find(IsCycle) >= 0);
        if (start < 2)
            throw sheet.Error("no cell 'Cycle 1' was found below two rows of headings");
        var (label, temperature) = (rows[start].Find(IsCycle), Temperature());
        var sides = Sides(rows[start - 2], rows[start - 1], label + 1);
        foreach (var name in new[] { "Date", "Meth", "Sample", "Temp", "MRef" })
            content.Note(name, Labelled(name)?.Text);
        content.Warn(
            "the uptake is the report's change in mass divided by its reference mass, which was taken as the dry mass"
                + (Labelled("MRef") is { } reference ? $": {FileText.Quote(reference.Text)}" : "")
        );

        foreach (var cycle in Cycles(start, label))
        {
            foreach (var side in sides)
            {
                var points = cycle
                    .Select(row => (Level: row.Number(side.Level), Gain: row.Number(side.Gain)))
                    .Where(point => !double.IsNaN(point.Gain) || (side.Level != label + 1 && !double.IsNaN(point.Level)))
                    .ToList();
                if (points.TrueForAll(point => double.IsNaN(point.Gain)))
                    continue;
                if (side.IsDesorption)
                    points.Reverse();

                var level = new Column(side.Unit == "%" ? "activity" : "pressure", side.Unit, points.ConvertAll(point => point.Level));
                Column?[] columns =
                [
                    temperature?.Repeated("temperature", points.Count),
                    level,
                    side.Unit == "%" && vaporPressure is not null ? DvsLog.Pressures(level, vaporPressure) : null,
                    new Column("uptake", FileText.PercentOfDryMass, points.ConvertAll(point => point.Gain)),
                ];
                content.Add(new Branch(side.IsDesorption, [.. columns.OfType<Column>()]) { Gas = gas });
            }
        }
    }

    private static List<SheetRow> Read(Sheet sheet) =>
        sheet.Rows().Take(MostRows + 1).ToList() is { Count: <= MostRows } rows
            ? rows
            : throw sheet.Error(Invariant($"a report may have {MostRows} rows at most"));

    private static bool IsCycle(string text) => text.Begins("Cycle") && FileText.Number(text.AsSpan("Cycle".Length)) is not null;

    /// <summary>A cycle runs from its label to the first empty target.</summary>
    private List<List<SheetRow>> Cycles(int start, int label)
    {
        List<List<SheetRow>> cycles = [];
        var isOpen = false;
        foreach (var row in rows.Skip(start))
        {
            if (IsCycle(row.Text(label)))
                cycles.Add([]);
            isOpen = (isOpen || IsCycle(row.Text(label))) && row.Text(label + 1).Length > 0;
            if (isOpen && !double.IsNaN(row.Number(label + 1)))
                cycles[^1].Add(row);
            else if (Enumerable.Range(label + 1, 5).Any(column => row.NumberOrNull(column) is not null))
                content.Warn(Invariant($"row {row.Line} of the report has numbers but belongs to no cycle, and was left out"));
        }

        return cycles;
    }

    /// <summary>The columns of each branch. Without actual pressures, the targets serve for both.</summary>
    private Side[] Sides(SheetRow upper, SheetRow lower, int target)
    {
        string Heading(int column) => $"{upper.Text(column)} {lower.Text(column)}".Trim();
        var hasActual = upper.Text(target + 1).Begins("Actual");
        var (up, down) = hasActual ? (target + 2, target + 4) : (target + 1, target + 2);

        // One heading may span both columns, so the unit need show in only one.
        var span = string.Join(' ', Enumerable.Range(up, down - up + 2).Where(column => !Heading(column).Begins("Actual")).Select(Heading));
        if (!span.Has("%") || span.Has("/g") || span.Has("mg"))
            throw lower.Error(up, $"{FileText.Quote(Heading(up))} is not a change in mass in %");
        if (Heading(up).Has("desorp") || Heading(up).Has("actual"))
            throw lower.Error(up, "the change in mass on sorption is expected in this column");
        if (!hasActual)
            content.Warn("the report gives no actual pressures, so its target pressures were used");

        Side Of(bool isDesorption, int gain)
        {
            var level = hasActual ? gain - 1 : target;
            return new Side(isDesorption, level, LevelUnit(lower, lower.Text(level).Length > 0 ? level : target), gain);
        }

        if (Heading(down).Has("desorp") || (!hasActual && !Heading(down).Has("hyster")))
            return [Of(false, up), Of(true, down)];
        return Heading(down).Length == 0
            ? [Of(false, up)]
            : throw lower.Error(down, "the change in mass on desorption is expected in this column");
    }

    private string LevelUnit(SheetRow headings, int column)
    {
        var text = headings.Text(column);
        if (text.Has("%") && (text.Has("P/P") || text.Has("RH")))
            return "%";
        if (text.Is("Pres."))
            return FileText.UnitOf(sheet.Name.Split('(', ')').ElementAtOrDefault(1), "Pa")?.Text ?? "Torr";
        return FileText.UnitOf(text.Replace("Pres.", "", StringComparison.Ordinal), "Pa")?.Text
            ?? throw headings.Error(column, $"{FileText.Quote(text)} is not a known unit of pressure, such as '% P/Po'");
    }

    private Amount? Temperature()
    {
        if (Labelled("Temp") is var (row, column, text))
            return Amount.Parse(text, "K") ?? throw row.Error(column, $"{FileText.Quote(text)} is not a temperature with a known unit");
        content.Warn("the report gives no temperature, so the study's temperature is used");
        return null;
    }

    private (SheetRow Row, int Column, string Text)? Labelled(string label)
    {
        foreach (var row in rows)
        {
            var at = row.Find(text => text.TrimEnd(':').Is(label));
            if (at >= 0)
                return (row, at + 1, row.Text(at + 1));
        }

        return null;
    }

    private sealed record Side(bool IsDesorption, int Level, string Unit, int Gain);
}
