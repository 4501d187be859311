namespace PolySorb.Data;

/// <summary>Sorts the rows below the headings into measurements, lines between them, and the footer.</summary>
internal sealed class TableRows
{
    private const int RowsSampled = 50;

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
    private readonly BlockTitle titles;

    /// <param name="grid">The cells.</param>
    /// <param name="headings">The rows of names and units, which may be repeated further down.</param>
    /// <param name="first">Where to begin if there are none.</param>
    /// <param name="titles">Knows the titles of blocks.</param>
    public TableRows(Grid grid, IReadOnlyList<int> headings, int first, BlockTitle titles)
    {
        this.grid = grid;
        this.titles = titles;
        for (var row = headings.DefaultIfEmpty(first - 1).Max() + 1; row < grid.RowCount; row++)
        {
            if (grid.IsBlank(row) || HeaderSearch.IsRule(grid, row))
                continue;
            if (!HeaderSearch.IsComment(grid, row) && !IsWords(row))
                Measurements.Add(row);
            else if (!headings.Any(heading => grid.Cells(row).SequenceEqual(grid.Cells(heading))))
                Between.Add(row);
        }

        if (Measurements.Count == 0)
            return;
        var end = EndOfTable();
        while (end > 1 && IsSummary(Measurements[end - 1]) && !IsSummary(Measurements[0]))
            end--;
        var last = Measurements[end - 1];
        Footer = [.. Measurements.Skip(end).Concat(Between.Where(row => row > last)).Order()];
        Measurements.RemoveRange(end, Measurements.Count - end);
        Between.RemoveAll(row => row > last);
    }

    public List<int> Measurements { get; } = [];

    /// <summary>Comments and lines of words.</summary>
    public List<int> Between { get; } = [];

    /// <summary>All that follows the last measurement.</summary>
    public List<int> Footer { get; } = [];

    /// <summary>"35 °C", or "T" beside "35 °C", is a title where the rows beside it begin with a bare number.</summary>
    private bool IsWords(int row)
    {
        bool BeginsWithNumber(int at) => at >= 0 && at < grid.RowCount && NumberText.Parse(grid[at, grid.FirstColumn]) is { Unit: null };
        if (BeginsWithNumber(row))
            return false;
        return grid.IsWordsAlone(row)
            || ((BeginsWithNumber(row - 1) || BeginsWithNumber(row + 1)) && grid.CountValues(row) == 1 && titles.Read(grid, row).Count > 0);
    }

    /// <summary>The count of the rows up to the first break after which none has the table's shape.</summary>
    private int EndOfTable()
    {
        var sample = Measurements.Take(RowsSampled).ToList();
        var opening = sample.TakeWhile((row, i) => i == 0 || !FollowsBreak(i)).ToList();
        var numeric = Enumerable
            .Range(0, opening.Max(grid.Width))
            .Where(column => 2 * opening.Count(row => CellText.KindOf(grid[row, column]).IsValue()) > opening.Count)
            .ToList();
        var end = Measurements.Count;
        for (var i = Measurements.Count - 1; i > 0 && !HasShape(Measurements[i], numeric); i--)
        {
            if (FollowsBreak(i) || grid.FilledCells(Measurements[i]).First().EndsWith(':'))
                end = i;
        }

        return end;
    }

    private bool FollowsBreak(int index) => grid.Line(Measurements[index]) > grid.Line(Measurements[index - 1]) + 1;

    /// <summary>No words where the table has numbers, and a value or a mark of its lack in most of those places.</summary>
    private bool HasShape(int row, List<int> numeric) =>
        numeric.Count == 0
        || (
            !numeric.Exists(column => CellText.KindOf(grid[row, column]) == CellKind.Words)
            && 2 * numeric.Count(column => !grid[row, column].IsEmpty) >= numeric.Count
            && (numeric[0] == grid.FirstColumn || grid[row, grid.FirstColumn].IsEmpty || !grid[Measurements[0], grid.FirstColumn].IsEmpty)
        );

    private bool IsSummary(int row) =>
        grid.FilledCells(row).FirstOrDefault() is { } label
        && SummaryLabels.Contains(label.TrimEnd(':', '.'), StringComparer.OrdinalIgnoreCase);
}
