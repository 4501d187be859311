namespace PolySorb.Data;

/// <summary>Rows of cells, wherever they came from. Nothing is known yet of headings or numbers.</summary>
internal abstract class Grid
{
    public abstract int RowCount { get; }

    /// <summary>What stood between the cells of a text file; a space for aligned columns, null for any other source.</summary>
    public char? Separator { get; init; }

    /// <summary>The name of a text file's encoding.</summary>
    public string? Encoding { get; set; }

    /// <summary>The leftmost column that holds anything.</summary>
    public virtual int FirstColumn => 0;

    /// <summary>What the user calls a row.</summary>
    public string RowWord => Separator is null ? "row" : "line";

    /// <summary>Whether a number came as a number and was spelled here, so that a point in it is a decimal point.</summary>
    public virtual bool IsTyped(int row, int column) => Separator is null;

    /// <summary>The number or letter by which the user knows the column.</summary>
    public virtual string ColumnName(int column) => $"{column + 1}";

    /// <summary>A trimmed cell; empty beyond the end of its row.</summary>
    public abstract ReadOnlySpan<char> this[int row, int column] { get; }

    public abstract int Width(int row);

    /// <summary>The number by which the user knows the row.</summary>
    public abstract int Line(int row);

    public virtual InputLocation Locate(int row) => Source with { Line = Line(row) };

    public virtual InputLocation Locate(int row, int column) => Locate(row);

    /// <summary>The file, or the place in the study.</summary>
    public InputLocation Source { get; init; }

    public IEnumerable<string> Cells(int row) => Enumerable.Range(0, Width(row)).Select(column => this[row, column].ToString());

    public int CountValues(int row) => Cells(row).Count(cell => CellText.KindOf(cell).IsValue());
}
