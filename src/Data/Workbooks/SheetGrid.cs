namespace PolySorb.Data;

/// <summary>The cells of a sheet. Each keeps its own column, so the first column of the grid is always A.</summary>
internal sealed class SheetGrid(string name) : StoredGrid
{
    private readonly HashSet<(int Row, int Column)> numbersAsText = [];
    private int firstColumn = int.MaxValue;

    public string Name => name;

    /// <summary>The names of all sheets of its workbook.</summary>
    public IReadOnlyList<string> Sheets { get; set; } = [];

    /// <summary>The rows of the grid that the sheet does not show.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    /// <summary>Whether a cell with an error looks empty, as in an .xls file.</summary>
    public bool HidesErrors { get; set; }

    public override int FirstColumn => Math.Max(firstColumn, Window.FirstColumn);

    public override bool IsTyped(int row, int column) => !numbersAsText.Contains((row, column));

    public override string ColumnName(int column) => CellRange.Letters(column);

    public override InputLocation Locate(int row) => Source with { Path = $"{Source.Path}, row {Line(row)}" };

    public override InputLocation Locate(int row, int column) =>
        Source with
        {
            Path = $"{Source.Path}, cell {ColumnName(column)}{Line(row)}",
        };

    public void AddCell(int column, string text, bool isText)
    {
        if (text.Length > 0)
            firstColumn = Math.Min(firstColumn, column);
        if (isText && text.Contains('.', StringComparison.Ordinal) && NumberText.Parse(text.AsSpan().Trim()) is not null)
            numbersAsText.Add((RowCount, column));
        AddCell(text);
    }
}
