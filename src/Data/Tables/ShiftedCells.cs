namespace PolySorb.Data;

/// <summary>Refuses rows whose values may not stand under their own headings.</summary>
internal static class ShiftedCells
{
    private const string IfNotes = "If the cells to the right of the last heading are only notes, state \"ignoreExtraCells\": true";

    public static void Refuse(Grid grid, int namesRow, IReadOnlyList<int> rows)
    {
        var width = grid.Width(namesRow);
        var narrowest = rows.Min(grid.Width);
        foreach (var row in rows)
        {
            if (grid.Width(row) < width && grid.Separator == ' ')
            {
                throw Error(
                    grid,
                    row,
                    width,
                    "spaces do not show which cell is empty; write NaN in it, and put headings of several words in quotes"
                );
            }

            if (grid.Width(row) <= width)
                continue;

            var overflows = CellText.KindOf(grid[row, width]).IsValue();
            var mayBePushed =
                (!grid[row, width].IsEmpty || grid.Width(row) > narrowest) && CellText.KindOf(grid[row, width - 1]) == CellKind.Number;
            if (grid.Separator == ',' && (overflows || mayBePushed) && SplitNumber(grid, row, overflows) is { } number)
            {
                throw Error(
                    grid,
                    row,
                    width,
                    $"'{number}' may be one number, split at its comma; put such numbers in quotes, "
                        + $"or save the file with semicolons. {IfNotes}"
                );
            }

            if (overflows)
                throw Error(grid, row, width, $"the columns may be shifted; give each column a heading. {IfNotes}");
        }

        if (narrowest > width && rows.Count > 1 && !grid[rows[0], width].IsEmpty && CountsRows(grid, rows))
            throw Error(grid, rows[0], width, $"the first column may be row numbers without a heading; give it a heading. {IfNotes}");
    }

    private static bool CountsRows(Grid grid, IReadOnlyList<int> rows) =>
        NumberText.Parse(grid[rows[0], 0]) is { Value: 0 or 1 } first
        && rows.Index().All(row => NumberText.Parse(grid[row.Item, 0])?.Value == first.Value + row.Index);

    /// <summary>Two neighbours that would be one number if the comma between them were a decimal mark or grouped digits.</summary>
    private static string? SplitNumber(Grid grid, int row, bool overflows)
    {
        var usesPoints = grid.Cells(row).Any(cell => NumberText.Parse(cell)?.Mark is DecimalMark.Point or DecimalMark.PointOrGrouping);
        for (var column = 1; column < grid.Width(row); column++)
        {
            var joined = $"{grid[row, column - 1]},{grid[row, column]}";
            if (grid[row, column - 1].IsEmpty || NumberText.Parse(joined) is not { } number)
                continue;
            if (overflows || !usesPoints || number.Mark != DecimalMark.Comma)
                return joined;
        }

        return null;
    }

    private static InputException Error(Grid grid, int row, int headings, string cause) =>
        new(grid.Locate(row), $"this row has {grid.Width(row)} cells under {headings} headings: {cause}");
}
