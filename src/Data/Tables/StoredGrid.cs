using System.Buffers;
using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>A grid that is filled row by row. Its cells share one buffer, since a string each would take five times the memory.</summary>
internal class StoredGrid : Grid
{
    private readonly ArrayBufferWriter<char> characters = new();
    private readonly List<int> cellStarts = [0];
    private readonly List<int> rowStarts = [0];
    private readonly List<int> lines = [];

    public override int RowCount => lines.Count;

    public override ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            var cell = rowStarts[row] + column;
            return column >= Window.FirstColumn && column < Width(row)
                ? characters.WrittenSpan[cellStarts[cell]..cellStarts[cell + 1]]
                : [];
        }
    }

    public override int Width(int row) => Math.Min(rowStarts[row + 1] - rowStarts[row] - 1, Window.LastColumn) + 1;

    public override int Line(int row) => lines[row];

    public void AddCell(ReadOnlySpan<char> cell)
    {
        if (cellStarts.Count - rowStarts[^1] > DataLimits.Columns)
            throw new InputException(Source, $"a row has more cells than the limit of {DataLimits.Columns}");
        characters.Write(cell.Trim().Trim("\uFEFF\u200B"));
        cellStarts.Add(characters.WrittenCount);
    }

    /// <summary>Ends a row. One with nothing in it is not kept.</summary>
    public void EndRow(int line)
    {
        if (cellStarts[rowStarts[^1]] == characters.WrittenCount)
        {
            cellStarts.RemoveRange(rowStarts[^1] + 1, cellStarts.Count - rowStarts[^1] - 1);
            return;
        }

        rowStarts.Add(cellStarts.Count - 1);
        lines.Add(line);
    }
}
