namespace PolySorb.Data;

/// <summary>Finds the table in a grid: its headings, their units, and the rows that are measurements.</summary>
internal sealed class TableFinder
{
    private readonly Grid grid;
    private readonly int? namesRow,
        unitsRow;
    private readonly NameMatcher names;
    private readonly ListedHeadings? listed;
    private readonly TableRows rows;

    private TableFinder(Grid grid, int? namesRow, NameMatcher names, ListedHeadings? listed = null)
    {
        this.grid = grid;
        this.namesRow = namesRow;
        this.names = names;
        this.listed = listed;
        if (namesRow is { } headings)
        {
            var next = headings + 1;
            while (next < grid.RowCount && HeaderSearch.IsRule(grid, next))
                next++;
            if (next < grid.RowCount && HeaderSearch.HoldsUnits(grid, headings, next))
                unitsRow = next;
        }

        rows = new TableRows(grid, [.. new[] { namesRow, unitsRow }.OfType<int>()], listed?.FirstRow ?? 0, new BlockTitle(names));
        if (rows.Measurements.Count == 0)
            throw new InputException(grid.Source, "there is no table here: no row of numbers was found");
    }

    public static SourceTable Find(Grid grid, SettingValue definition, NameMatcher names)
    {
        if (definition[DataSettings.HeaderRow] is { } stated)
            return Find(grid, RowAt(grid, stated), definition, names);
        if (ListedHeadings.Find(grid) is { } listed)
        {
            var finder = new TableFinder(grid, null, names, listed);
            return finder.Complete(finder.AsTable(definition));
        }

        var (namesRow, passedOver) = HeaderSearch.Find(grid, names);
        var table = Find(grid, namesRow, definition, names);
        if (passedOver is { } row)
        {
            var text =
                $"the short table at {grid.RowWord} {grid.Line(row)} was skipped; "
                    + $"to read it instead, give the {grid.RowWord} of its headings as \"headerRow\"";
            table.Notify(
                new Notice(NoticeCodes.Data, HeaderSearch.Known(grid, row, names) < 2 ? NoticeLevel.Note : NoticeLevel.Warning, text)
            );
        }

        return table;
    }

    public static SourceTable Find(Grid grid, int? namesRow, SettingValue definition, NameMatcher names)
    {
        var finder = new TableFinder(grid, namesRow, names);
        var table = finder.AsTable(definition);
        if (definition[DataSettings.Range] is not null || SideBySide.Split(table) is not [_, _, ..] panels)
            return finder.Complete(table);
        if (SideBySide.Choose(table, panels, names) is not { } chosen)
        {
            table.Panels = panels;
            return finder.Complete(table);
        }

        var others = panels.FindAll(panel => panel != chosen);
        var matters = others.Exists(panel => panel.Columns.Any(column => names.Recognizes(column.Heading)));
        var text =
            $"several tables are side by side, and {chosen} was read; to read another, give it as \"range\": "
                + string.Join(", ", others.Take(6));
        grid.Window = chosen.Cells;
        finder = new TableFinder(grid, namesRow, names);
        table = finder.AsTable(definition);
        table.Choice = $" ({text})";
        table.Notify(new Notice(NoticeCodes.Data, matters ? NoticeLevel.Warning : NoticeLevel.Note, text));
        return finder.Complete(table);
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

    private SourceTable AsTable(SettingValue definition) =>
        new(grid, Headings(), [.. rows.Measurements], definition)
        {
            HeadingRow = namesRow,
            PassedOver = rows.Between,
            Footer = rows.Footer,
        };

    /// <summary>Refuses what could be misread, reads the blocks, and says what was left out.</summary>
    private SourceTable Complete(SourceTable table)
    {
        var blocks = new Blocks(table, names);
        var titles = blocks.ReadTitles(rows.Between);
        var others = rows.Between.FindAll(row => !titles.Contains(row));
        var labels = others.FindAll(row => !HeaderSearch.IsComment(grid, row));
        labels.FindAll(row => row > rows.Measurements[0]).ForEach(RefuseNewSection);
        if (namesRow is { } headings && grid is not SheetGrid && table.Definition[DataSettings.IgnoreExtraCells]?.Flag() != true)
            ShiftedCells.Refuse(grid, headings, rows.Measurements);
        blocks.FillDown();
        blocks.AddLabels(labels);

        if (grid is SheetGrid sheet && rows.Measurements.FindAll(sheet.HiddenRows.Contains) is [var firstHidden, ..] hidden)
            table.Warn($"{hidden.Count} hidden row(s) of the sheet were read like the others, beginning with row {grid.Line(firstHidden)}");
        var afterGap = rows.Measurements.FirstOrDefault(row => row > rows.Measurements[0] && grid.Line(row) > grid.Line(row - 1) + 1);
        if (grid is SheetGrid { HidesErrors: true } && afterGap > 0)
            table.Note(
                $"row {grid.Line(afterGap) - 1} is empty or contains only errors (in an .xls file, these look the same); "
                    + "such rows were left out"
            );
        if (others.Count > 0)
            table.Warn(LeftOut(others, "that is not a measurement", "that are not measurements"));
        if (rows.Footer.Count == 0)
            return table;

        // Numbers down there may be a second table, or a measurement with a slip in it.
        var isNotes = grid.IsWordsAlone(rows.Footer[0]) || grid.CountValues(rows.Footer[0]) < 2;
        isNotes &= !rows.Footer.Exists(row =>
            grid.CountValues(row) >= 2 && grid.CountValues(row) == grid.FilledCells(row).Count()
        );
        isNotes &= !char.IsAsciiDigit(grid.Text(rows.Footer[0]).FirstOrDefault());
        var text = LeftOut(rows.Footer, "below the table", "below the table");
        table.Notify(new Notice(NoticeCodes.Data, isNotes ? NoticeLevel.Note : NoticeLevel.Warning, text));
        return table;
    }

    private string LeftOut(List<int> lines, string ofOne, string ofMany) =>
        (lines.Count == 1 ? $"1 {grid.RowWord} {ofOne} was" : $"{lines.Count} {grid.RowWord}s {ofMany} were")
        + $" left out, beginning with {grid.RowWord} {grid.Line(lines[0])}: {Show(lines[0])}";

    /// <summary>Other headings, or a condition that the rows above do not have, change what the rows below mean.</summary>
    private void RefuseNewSection(int row)
    {
        var last = rows.Measurements[~rows.Measurements.BinarySearch(row) - 1];
        var inNumberColumns = grid.Cells(row)
            .Where((cell, column) => !CellText.IsMissing(cell) && CellText.KindOf(grid[last, column]).IsValue())
            .Distinct()
            .ToList();
        var isAsFirst = rows.Between[0] < rows.Measurements[0] && inNumberColumns.Count == 1;
        if (isAsFirst || (inNumberColumns.Count < 2 && !inNumberColumns.Any(cell => cell.Any(char.IsAsciiDigit))))
            return;
        throw new InputException(
            grid.Locate(row),
            $"{Show(row)} is not a row of numbers, and may begin another table. Read the first table with "
                + $"\"lastRow\": {grid.Line(last)} and a later one with \"headerRow\". If it is a title, give the first block a title too; "
                + "if it is a comment, begin it with #"
        );
    }

    private string Show(int row) => CellText.Quote(string.Join(' ', grid.FilledCells(row)));

    private List<Heading> Headings()
    {
        var width = Math.Max(namesRow is { } row ? grid.Width(row) : 0, rows.Measurements.Max(grid.Width));
        return listed?.Headings ?? new HeadingRows(grid, namesRow, unitsRow, names).Read(width);
    }
}
