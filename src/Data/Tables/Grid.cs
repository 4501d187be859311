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
    public virtual int FirstColumn => Window.FirstColumn;

    /// <summary>The part that is read. What lies outside it is empty.</summary>
    public CellRange Window { get; set; } = CellRange.Everything;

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

    public IEnumerable<string> FilledCells(int row) => Cells(row).Where(cell => cell.Length > 0);

    /// <summary>A row's cells as one line, without the mark of a comment. A merged cell counts once.</summary>
    public string Text(int row) => string.Join(' ', FilledCells(row).Distinct()).TrimStart('#', '/', '!', '%', ' ');

    /// <summary>Words and no values. A row of missing values is a measurement that failed, and is counted as one.</summary>
    public bool IsWordsAlone(int row)
    {
        var hasWords = false;
        for (var column = 0; column < Width(row); column++)
        {
            var kind = CellText.KindOf(this[row, column]);
            if (kind.IsValue())
                return false;
            hasWords |= kind == CellKind.Words;
        }

        return hasWords;
    }

    public bool IsBlank(int row)
    {
        for (var column = 0; column < Width(row); column++)
        {
            if (!this[row, column].IsEmpty)
                return false;
        }

        return true;
    }

    public int CountValues(int row) => Cells(row).Count(cell => CellText.KindOf(cell).IsValue());
}
