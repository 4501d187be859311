namespace PolySorb.Data;

/// <summary>Makes each column's heading from the row of names, the row of units below it, and a row that may continue it above.</summary>
internal sealed class HeadingRows(Grid grid, int? namesRow, int? unitsRow, NameMatcher names)
{
    private readonly int? upperRow = namesRow is { } lower && StackedHeading.MayContinueAbove(grid, lower) ? lower - 1 : null;

    public List<Heading> Read(int width)
    {
        var columns = Enumerable.Range(0, width).ToList();
        var joined = columns.ConvertAll(column =>
            StackedHeading.Join(Upper(column), Cell(namesRow, column), Cell(unitsRow, column), names)
        );

        // Beside "Sample" above "Weight", "Baseline" above "Weight" is not simply a weight.
        HashSet<string> continued = [.. columns.Where(column => joined[column] is not null).Select(column => Cell(namesRow, column))];
        return columns.ConvertAll(column => joined[column] ?? HeadingOf(column, continued));
    }

    private Heading HeadingOf(int column, HashSet<string> continued)
    {
        var name = Cell(namesRow, column);
        if (name.Length == 0)
            return new Heading($"column {grid.ColumnName(column)}", "", null);
        var isSecondLine = continued.Contains(name) && !Unit.TryParse(Heading.Unbracketed(name), out _);
        return Heading.Parse(isSecondLine ? $"{Cell(upperRow, column)} {name}" : name, Cell(unitsRow, column));
    }

    /// <summary>In a text file, a cell that was merged above several gases stands above the first alone.</summary>
    private string Upper(int column)
    {
        var own = Cell(upperRow, column);
        return own.Length == 0 && IsGas(column) && IsGas(column - 1) ? Upper(column - 1) : own;
    }

    private bool IsGas(int column) => column >= 0 && names.IsGas(Cell(namesRow, column));

    private string Cell(int? row, int column)
    {
        if (row is not { } at)
            return "";
        var cell = grid[at, column];
        var hasCommentMark = column == grid.FirstColumn && HeaderSearch.IsComment(grid, at) && cell.Length > 1;
        return (hasCommentMark ? cell.TrimStart("#/%! ") : cell).ToString();
    }
}
