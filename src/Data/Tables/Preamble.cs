using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>The titles and metadata above a table.</summary>
internal sealed class Preamble(Grid grid, int rows)
{
    private static readonly string[] UnitWords = ["unit", "units"];

    /// <summary>A line such as "Temperature: 35 °C" or "gas,CO2". One that is no such pair has an empty key.</summary>
    public sealed record Entry(int Line, string Key, string Value)
    {
        public string[] Words { get; } = NameMatcher.Words(Key.ToLowerInvariant());
    }

    public IReadOnlyList<Entry> Entries =>
        field ??= [.. Enumerable.Range(Math.Max(0, rows - DataLimits.RowsAboveHeadings), Count).SelectMany(Read)];

    private int Count => Math.Min(rows, DataLimits.RowsAboveHeadings);

    /// <summary>The unit that a line such as "_units_pressure,bar" or "Pressure unit: bar" gives a column, and that line.</summary>
    public (string Unit, int Line)? UnitOf(string name)
    {
        if (rows == 0 || UnitEntry(name) is not { } entry || !Unit.TryParse(entry.Value, out var unit))
            return null;

        // With such a line, the values are not simply in that unit.
        var qualified = Entries.Any(other =>
            other.Words.Any(word => word == NameKey.Of(name))
            && NameMatcher.Words(other.Value.ToLowerInvariant()).Any(word => word is "relative" or "relative%" or "gauge")
        );
        if (qualified)
            return null;
        var isAmountAlone =
            NameKey.Of(name) is "loading" or "uptake"
            && !entry.Value.Contains('/', StringComparison.Ordinal)
            && unit.Measure.Dimension != default;
        var per = isAmountAlone ? UnitEntry("material") ?? UnitEntry("mass") : null;
        return (per is null ? entry.Value : $"{entry.Value}/{per.Value}", entry.Line);
    }

    private Entry? UnitEntry(string name)
    {
        bool GivesUnit(Entry entry) =>
            entry.Value.Length > 0
            && entry.Words.Any(UnitWords.Contains)
            && NameKey.Of(string.Concat(entry.Words.Except([.. UnitWords, "of"]))) == NameKey.Of(name);
        var found = Entries.Where(GivesUnit).DistinctBy(entry => entry.Value).ToList();
        return found.Count == 1 ? found[0] : null;
    }

    private IEnumerable<Entry> Read(int row)
    {
        var cells = grid.FilledCells(row).ToList();

        // A report in columns has several pairs to a line.
        var keys = Enumerable.Range(0, cells.Count).Where(i => cells[i].EndsWith(':')).ToList();
        if (keys.Count > 1)
            return keys.Select((i, k) => Pair(row, cells[i], cells[(i + 1)..(k + 1 < keys.Count ? keys[k + 1] : cells.Count)]));

        cells = [.. cells.Distinct()];
        var isPair = grid.Separator != ' ' && cells.Count is 2 or 3 && !cells[0].TrimEnd(':', '=', ' ').AsSpan().ContainsAny(':', '=');

        // After a value, another number is its error.
        if (isPair)
            return [Pair(row, cells[0], cells is [_, _, var last] && CellText.KindOf(last) == CellKind.Number ? cells[1..2] : cells[1..])];
        var text = grid.Text(row);
        var mark = text.IndexOfAny([':', '=']);
        return [mark > 0 ? Pair(row, text[..mark], [text[(mark + 1)..]]) : new Entry(grid.Line(row), "", text)];
    }

    private Entry Pair(int row, string key, List<string> value) =>
        new(grid.Line(row), key.Trim('#', ':', '=', ' '), string.Join(' ', value).Trim());
}
