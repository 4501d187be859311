namespace PolySorb.Data;

/// <summary>Finds the table in a grid: its headings, their units, and the rows that are measurements.</summary>
internal sealed class TableFinder
{
    private static readonly string[] SummaryLabels =
    [
        "total",
        "totals",
        "sum",
        "mean",
        "average",
        "avg",
        "median",
        "min",
        "max",
        "sd",
        "std",
        "stdev",
        "std dev",
        "count",
    ];

    private readonly Grid grid;
    private readonly int? namesRow,
        unitsRow;
    private readonly List<int> rows = [],
        passedOver = [];

    private TableFinder(Grid grid, int? namesRow)
    {
        this.grid = grid;
        this.namesRow = namesRow;
        if (namesRow is not { } names)
            return;
        var next = names + 1;
        while (next < grid.RowCount && HeaderSearch.IsRule(grid, next))
            next++;
        if (next < grid.RowCount && HeaderSearch.HoldsUnits(grid, names, next))
            unitsRow = next;
    }

    public static SourceTable Find(Grid grid, SettingValue definition, NameMatcher names)
    {
        if (definition[DataSettings.HeaderRow] is { } stated)
            return Find(grid, RowAt(grid, stated), definition, names);
        var (namesRow, passedOver) = HeaderSearch.Find(grid);
        var table = Find(grid, namesRow, definition, names);
        if (passedOver is { } row)
            table.Warn($"the short table at {grid.RowWord} {grid.Line(row)} was passed over; \"headerRow\" chooses a table");
        return table;
    }

    public static SourceTable Find(Grid grid, int? namesRow, SettingValue definition, NameMatcher names)
    {
        var finder = new TableFinder(grid, namesRow);
        finder.CollectRows();
        if (finder.rows.Count == 0)
            throw new InputException(grid.Source, "there is no table here: no row of numbers was found");
        if (namesRow is { } headings && grid is not SheetGrid && definition[DataSettings.IgnoreExtraCells]?.Flag() != true)
            ShiftedCells.Refuse(grid, headings, finder.rows);

        var table = new SourceTable(grid, finder.Headings(names), [.. finder.rows], definition)
        {
            HeadingRow = namesRow,
            PassedOver = finder.passedOver,
        };
        if (grid is SheetGrid sheet && finder.rows.FindAll(sheet.HiddenRows.Contains) is [var firstHidden, ..] hidden)
            table.Warn($"rows that the sheet hides were read like the others: {hidden.Count}, beginning with row {grid.Line(firstHidden)}");
        if (finder.passedOver is [var first, ..] lines)
        {
            var count =
                lines.Count == 1
                    ? $"1 {grid.RowWord} that is no measurement was"
                    : $"{lines.Count} {grid.RowWord}s that are no measurements were";
            table.Warn($"{count} left out, beginning with {grid.RowWord} {grid.Line(first)}: {finder.Show(first)}");
        }

        return table;
    }

    private static int? RowAt(Grid grid, SettingValue line)
    {
        var wanted = line.Count();
        if (wanted == 0)
            return null;
        for (var row = 0; row < grid.RowCount; row++)
        {
            if (grid.Line(row) == wanted)
                return row;
        }

        throw line.Error($"{grid.RowWord} {wanted} of the data holds no headings");
    }

    private void CollectRows()
    {
        var notes = new List<int>();
        for (var row = (unitsRow ?? namesRow ?? -1) + 1; row < grid.RowCount; row++)
        {
            if (HeaderSearch.IsRule(grid, row))
                continue;
            if (HeaderSearch.IsComment(grid, row))
                passedOver.Add(row);
            else if (!IsNote(row))
            {
                if (notes.Count > 0 && rows.Count > 0)
                    notes.ForEach(RefuseNewSection);
                passedOver.AddRange(notes);
                notes.Clear();
                rows.Add(row);
            }
            else if (!Repeats(row, namesRow) && !Repeats(row, unitsRow))
                notes.Add(row);
        }

        for (; rows.Count > 1 && IsSummary(rows[^1]) && !IsSummary(rows[0]); rows.RemoveAt(rows.Count - 1))
            passedOver.Add(rows[^1]);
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
            if (kind.IsValue())
                return false;
            hasWords |= kind == CellKind.Words;
        }

        return hasWords;
    }

    /// <summary>Other headings, or a title such as "T = 50 C", change what the rows below mean.</summary>
    private void RefuseNewSection(int row)
    {
        var inNumberColumns = grid.Cells(row)
            .Where((cell, column) => CellText.KindOf(cell) == CellKind.Words && CellText.KindOf(grid[rows[^1], column]).IsValue())
            .ToList();
        if (inNumberColumns.Count < 2 && !inNumberColumns.Any(cell => cell.Any(char.IsAsciiDigit)))
            return;
        throw new InputException(
            grid.Locate(row),
            $"{Show(row)} is not a row of numbers, and may begin another table. Read the first with "
                + $"\"lastRow\": {grid.Line(rows[^1])} and a later one with \"headerRow\", or begin the line with # if it is a comment"
        );
    }

    private bool Repeats(int row, int? other) => other is { } earlier && grid.Cells(row).SequenceEqual(grid.Cells(earlier));

    private bool IsSummary(int row) =>
        grid.Cells(row).FirstOrDefault(cell => cell.Length > 0) is { } label
        && SummaryLabels.Contains(label.TrimEnd(':', '.'), StringComparer.OrdinalIgnoreCase);

    private string Show(int row) => CellText.Quote(string.Join(' ', grid.Cells(row).Where(cell => cell.Length > 0)));

    private List<Heading> Headings(NameMatcher names)
    {
        var width = Math.Max(namesRow is { } row ? grid.Width(row) : 0, rows.Max(grid.Width));
        var upperRow = namesRow is { } lower && StackedHeading.MayContinueAbove(grid, lower) ? namesRow - 1 : null;
        return [.. Enumerable.Range(0, width).Select(HeadingOf)];

        Heading HeadingOf(int column)
        {
            var name = HeadingCell(namesRow, column);
            var unit = HeadingCell(unitsRow, column);
            return StackedHeading.Join(HeadingCell(upperRow, column), name, unit, names)
                ?? (name.Length > 0 ? Heading.Parse(name, unit) : new Heading($"column {grid.ColumnName(column)}", "", null));
        }
    }

    private string HeadingCell(int? row, int column) =>
        row is not { } at ? ""
        : column == grid.FirstColumn && HeaderSearch.IsComment(grid, at) && grid[at, column].Length > 1
            ? grid[at, column].TrimStart("#/%! ").ToString()
        : grid[at, column].ToString();
}
