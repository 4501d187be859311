namespace PolySorb.Data;

internal enum CellKind
{
    /// <summary>Empty, or a mark such as NaN that says so.</summary>
    Missing,
    Number,

    /// <summary>A clock time, a date, or both.</summary>
    Moment,
    Words,
}

/// <summary>Tells what a cell holds.</summary>
internal static class CellText
{
    private const int LongestShown = 60;

    private static readonly string[] MissingMarks =
    [
        "NaN",
        "NA",
        "N/A",
        "n.a.",
        "n.d.",
        "nd",
        "null",
        "none",
        "?",
        ".",
        "#N/A",
        "#NV",
        "#DIV/0!",
        "#VALUE!",
        "#NUM!",
        "#REF!",
        "#NAME?",
        "#NULL!",
        "<NA>",
        "\\N",
    ];

    public static CellKind KindOf(ReadOnlySpan<char> cell)
    {
        if (NumberText.Parse(cell) is not null)
            return CellKind.Number;
        if (IsMissing(cell))
            return CellKind.Missing;
        return MomentText.Parse(cell) is not null ? CellKind.Moment : CellKind.Words;
    }

    public static bool IsValue(this CellKind kind) => kind is CellKind.Number or CellKind.Moment;

    public static bool IsMissing(ReadOnlySpan<char> cell)
    {
        if (cell.Trim("-–—−").IsEmpty)
            return true;
        foreach (var mark in MissingMarks)
        {
            if (cell.Equals(mark, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    /// <summary>The cell in quotes, cut to a length that suits a message.</summary>
    public static string Quote(ReadOnlySpan<char> cell) => cell.Length > LongestShown ? $"'{cell[..LongestShown]}...'" : $"'{cell}'";

    public static string List(IEnumerable<string> cells, int most = 16)
    {
        var first = cells.Take(most + 1).ToList();
        return string.Join(", ", first.Take(most).Select(cell => Quote(cell))) + (first.Count > most ? ", ..." : "");
    }
}
