using ExcelDataReader;
using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Copies the sheet at which a reader stands into a grid.</summary>
internal sealed class SheetReader
{
    private readonly IExcelDataReader reader;
    private readonly CellRange range;
    private readonly SheetGrid grid;
    private readonly Queue<ExcelDataReader.CellRange> mergesBelow;
    private readonly List<(ExcelDataReader.CellRange Cells, Cell First)> openMerges = [];
    private readonly Cell[] cells;
    private long characters;

    private SheetReader(IExcelDataReader reader, InputLocation file, CellRange range)
    {
        this.reader = reader;
        this.range = range;
        grid = new SheetGrid(reader.Name) { Source = file with { Path = $"sheet '{reader.Name}'" } };
        if (reader.RowCount > DataLimits.Lines || (long)reader.RowCount * reader.FieldCount > DataLimits.SheetCells)
        {
            throw new InputException(
                grid.Source,
                $"the sheet spans {reader.RowCount} rows by {reader.FieldCount} columns, and the limit is "
                    + $"{DataLimits.Lines} rows or {DataLimits.SheetCells} cells; "
                    + "empty cells that are formatted count too, so copy the table to a new workbook"
            );
        }

        cells = new Cell[reader.FieldCount];
        mergesBelow = new(
            (reader.MergeCells ?? [])
                .Where(merge => merge.FromColumn >= 0 && merge.FromColumn < cells.Length)
                .OrderBy(merge => merge.FromRow)
        );
    }

    private readonly record struct Cell(string? Text, bool IsText);

    public static SheetGrid Read(IExcelDataReader reader, InputLocation file, CellRange range, ErrorCells? errors)
    {
        var sheet = new SheetReader(reader, file, range);
        var ofSheet = errors?.Of(reader.Name);
        sheet.grid.HidesErrors = errors is null;
        for (var row = 0; row <= range.LastRow && reader.Read(); row++)
        {
            sheet.ReadCells();
            foreach (var column in ofSheet?[row].Where(column => column < sheet.cells.Length) ?? [])
                sheet.cells[column] = new Cell("#N/A", IsText: false);
            sheet.SpreadMerges(row);
            if (row >= range.FirstRow)
                sheet.Store(row);
        }

        return sheet.grid;
    }

    private void ReadCells()
    {
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.GetValue(column) is { } value
                ? new Cell(SheetCell.Spell(value, reader.GetNumberFormatString(column)), value is string)
                : default;
        }
    }

    /// <summary>
    /// A merged cell holds for all its rows, and a merged heading for all its columns. What it covers is not seen, nor read.
    /// </summary>
    private void SpreadMerges(int row)
    {
        while (mergesBelow.TryPeek(out var next) && next.FromRow <= row)
            openMerges.Add((mergesBelow.Dequeue(), cells[next.FromColumn]));
        if (openMerges.Count == 0)
            return;
        openMerges.RemoveAll(merge => merge.Cells.ToRow < row);
        if (openMerges.Count > cells.Length)
            throw new InputException(grid.Source, "the sheet is damaged: its merged cells overlap");
        foreach (var (merge, first) in openMerges)
        {
            var across = CellText.KindOf(first.Text) == CellKind.Words ? first : default;
            for (var column = merge.FromColumn; column <= Math.Min(merge.ToColumn, cells.Length - 1); column++)
                cells[column] = column == merge.FromColumn ? first : across;
        }
    }

    private void Store(int row)
    {
        var last = Math.Min(range.LastColumn, cells.Length - 1);
        while (last >= range.FirstColumn && string.IsNullOrWhiteSpace(cells[last].Text))
            last--;
        if (last < range.FirstColumn)
            return;
        for (var column = 0; column <= last; column++)
        {
            var text = column < range.FirstColumn ? "" : cells[column].Text ?? "";

            // A workbook stores a repeated text once, so its size does not bound this.
            if ((characters += text.Length) > DataLimits.FileBytes)
                throw new InputException(grid.Source, $"the sheet holds more text than the limit of {DataLimits.FileBytes >> 20} MB");
            grid.AddCell(column, text, cells[column].IsText);
        }

        if (reader.RowHeight == 0)
            grid.HiddenRows.Add(grid.RowCount);
        grid.EndRow(row + 1);
    }
}
