namespace PolySorb.Data;

/// <summary>Neighbouring columns that are a table of their own, beside another.</summary>
internal sealed record Panel(IReadOnlyList<SourceColumn> Columns)
{
    public CellRange Cells => CellRange.Everything with { FirstColumn = Columns[0].Index, LastColumn = Columns[^1].Index };

    /// <summary>As "range" takes it.</summary>
    public string Range => $"{CellRange.Letters(Columns[0].Index)}:{CellRange.Letters(Columns[^1].Index)}";

    public override string ToString() => $"\"{Range}\" ({CellText.List(Columns.Select(column => column.Heading.Text), 3)})";
}
