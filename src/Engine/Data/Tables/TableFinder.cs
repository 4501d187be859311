namespace PolySorb.Engine.Data;

/// <summary>Finds the table in a grid: its headings, their units, and the rows that are measurements.</summary>
internal sealed class TableFinder
{
    private static readonly string[] SummaryLabels =
        ["total", "totals", "sum", "mean", "average", "avg", "median", "min", "max", "sd", "std", "stdev", "std dev", "count"];

    private readonly Grid grid;
    private readonly int? namesRow, unitsRow;
    private readonly List<int> rows = [], passedOver = [];

    private TableFinder(Grid grid, int? namesRow)
    {
        (this.grid, this.namesRow) = (grid, namesRow);
        if (namesRow is not { } names) return;
        var next = names + 1;
        while (next < grid.RowCount && HeaderSearch.IsRule(grid, next)) next++;
        if (next < grid.RowCount && HeaderSearch.HoldsUnits(grid, names, next)) unitsRow = next;
    }

    public static SourceTable Find(Grid grid, SettingValue definition)
    {
        if (definition[DataSettings.HeaderRow] is { } stated) return Find(grid, RowAt(grid, stated), definition);
        var (names, passedOver) = HeaderSearch.Find(grid);
        var table = Find(grid, names, definition);
        if (passedOver is { } row) table.Warn($"the short table at line {grid.Line(row)} was passed over; \"headerRow\" chooses a table");
        return table;
    }

    public static SourceTable Find(Grid grid, int? namesRow, SettingValue definition)
    {
        var finder = new TableFinder(grid, namesRow);
        finder.CollectRows();
        if (finder.rows.Count == 0) throw new InputException(grid.Source, "there is no table here: no row of numbers was found");
        if (namesRow is { } names && definition[DataSettings.IgnoreExtraCells]?.Flag() != true)
            ShiftedCells.Refuse(grid, names, finder.rows);

        var table = new SourceTable(grid, finder.Headings(), [.. finder.rows], definition) { HeadingRow = namesRow };
        if (finder.passedOver is [var first, ..] lines)
        {
            var count = lines.Count == 1 ? "1 line that is no measurement was" : $"{lines.Count} lines that are no measurements were";
            table.Warn($"{count} left out, beginning with line {grid.Line(first)}: {finder.Show(first)}");
        }

        return table;
    }

    private static int? RowAt(Grid grid, SettingValue line)
    {
        var wanted = line.Count();
        if (wanted == 0) return null;
        for (var row = 0; row < grid.RowCount; row++)
        {
            if (grid.Line(row) == wanted) return row;
        }

        throw line.Error($"line {wanted} of the data holds no headings");
    }

    private void CollectRows()
    {
        var notes = new List<int>();
        for (var row = (unitsRow ?? namesRow ?? -1) + 1; row < grid.RowCount; row++)
        {
            if (HeaderSearch.IsRule(grid, row)) continue;
            if (HeaderSearch.IsComment(grid, row)) passedOver.Add(row);
            else if (!IsNote(row))
            {
                if (notes.Count > 0 && rows.Count > 0) notes.ForEach(RefuseNewSection);
                passedOver.AddRange(notes);
                notes.Clear();
                rows.Add(row);
            }
            else if (!Repeats(row, namesRow) && !Repeats(row, unitsRow)) notes.Add(row);
        }

        for (; rows.Count > 1 && IsSummary(rows[^1]) && !IsSummary(rows[0]); rows.RemoveAt(rows.Count - 1)) passedOver.Add(rows[^1]);
        passedOver.AddRange(notes);
        passedOver.Sort();
    }

    /// <summary>Words and no values. A row of missing values is a measurement that failed, and is counted as one.</summary>
    private bool IsNote(int row)
    {
        var hasWords = false;
        for (var column = 0; column < grid.Width(row); column++)
        {
            var kind = CellText.KindOf(grid[row, column]);
            if (kind.IsValue()) return false;
            hasWords |= kind == CellKind.Words;
        }

        return hasWords;
    }

    /// <summary>Other headings, or a title such as "T = 50 C", change what the rows below mean.</summary>
    private void RefuseNewSection(int row)
    {
        var inNumberColumns = grid.Cells(row).Where((cell, column) =>
            CellText.KindOf(cell) == CellKind.Words && CellText.KindOf(grid[rows[^1], column]).IsValue()).ToList();
        if (inNumberColumns.Count < 2 && !inNumberColumns.Any(cell => cell.Any(char.IsAsciiDigit))) return;
        throw new InputException(grid.Locate(row),
            $"{Show(row)} is not a row of numbers, and may begin another table. Read the first with " +
            $"\"lastRow\": {grid.Line(rows[^1])} and a later one with \"headerRow\", or begin the line with # if it is a comment");
    }

    private bool Repeats(int row, int? other) => other is { } earlier && grid.Cells(row).SequenceEqual(grid.Cells(earlier));

    private bool IsSummary(int row) =>
        grid.Cells(row).FirstOrDefault(cell => cell.Length > 0) is { } label &&
            SummaryLabels.Contains(label.TrimEnd(':', '.'), StringComparer.OrdinalIgnoreCase);

    private string Show(int row) => CellText.Quote(string.Join(' ', grid.Cells(row).Where(cell => cell.Length > 0)));

    private List<Heading> Headings()
    {
        var width = Math.Max(namesRow is { } names ? grid.Width(names) : 0, rows.Max(grid.Width));
        return [.. Enumerable.Range(0, width).Select(column => HeadingCell(namesRow, column) is { Length: > 0 } name
            ? Heading.Parse(name, HeadingCell(unitsRow, column))
            : new Heading($"column {column + 1}", "", null))];
    }

    private string HeadingCell(int? row, int column) => row is not { } at ? ""
        : (column == 0 && HeaderSearch.IsComment(grid, at) && grid[at, 0].Length > 1 ? grid[at, 0].TrimStart("#/%! ") : grid[at, column])
            .ToString();
}
