namespace PolySorb.Data;

/// <summary>Says in words where a table was found in its file, and what was passed over.</summary>
internal static class TableLayout
{
    public static IEnumerable<(string Name, string Value)> Of(TableSurvey survey)
    {
        var table = survey.Table;
        var grid = survey.Table.Grid;
        if (grid.Encoding is { } encoding)
            yield return ("encoding", encoding);
        if (grid.Separator is { } separator)
            yield return (
                "separator",
                separator switch
                {
                    '\t' => "tab",
                    ' ' => "space",
                    _ => $"{separator}",
                }
            );
        if (grid is SheetGrid sheet)
            yield return ("sheet", sheet.Name);
        var marks = survey
            .Columns.Where(column => column.Values is not null)
            .GroupBy(column => column.DecimalMarks)
            .Where(group => group.Key.Length > 0)
            .ToList();
        if (marks is [var only])
            yield return ("decimal", only.Key);
        else if (marks.Count > 1)
            yield return (
                "decimal",
                string.Join("; ", marks.Select(group => $"'{group.Key}' in {string.Join(", ", group.Select(Place))}"))
            );
        yield return ("headerRow", table.HeadingRow is { } row ? $"{grid.Line(row)}" : "0");
        yield return ("data", $"{grid.RowWord}s {grid.Line(table.AllRows[0])} to {grid.Line(table.AllRows[^1])}");
    }

    /// <summary>The rows with something in them that are neither headings nor data.</summary>
    public static IEnumerable<(int Line, string Why, string Text)> Skipped(SourceTable table)
    {
        var grid = table.Grid;
        return Enumerable
            .Range(0, table.HeadingRow ?? table.PassedOver.Append(table.AllRows[0]).Min())
            .Select(row => Entry(row, "above the headings"))
            .Concat(table.PassedOver.Select(row => Entry(row, HeaderSearch.IsComment(grid, row) ? "a comment" : "a title or a note")))
            .Concat(table.Footer.Select(row => Entry(row, "below the table")));

        (int, string, string) Entry(int row, string why) =>
            (grid.Line(row), why, string.Join(" | ", grid.FilledCells(row)));
    }

    private static string Place(ColumnSurvey column) => column.Source.Place;
}
