using System.Globalization;

namespace PolySorb.Data;

/// <summary>The columns of an earlier step's result, without their names. Numbers are spelled when asked for, and lose no digit.</summary>
internal sealed class ResultGrid(IReadOnlyList<Column> columns) : Grid
{
    public override int RowCount => columns.Count == 0 ? 0 : columns[0].Length;

    public override ReadOnlySpan<char> this[int row, int column] =>
        columns[column].Texts is { } texts ? texts[row]
        : double.IsFinite(columns[column].Values[row]) ? columns[column].Values[row].ToString("R", CultureInfo.InvariantCulture)
        : "";

    public override int Width(int row) => columns.Count;

    public override int Line(int row) => row + 1;

    public override InputLocation Locate(int row) => Source with { Path = $"{Source.Path}, row {Line(row)}" };

    public SourceTable AsTable(SettingValue definition) =>
        new(
            this,
            [
                .. columns.Select(column =>
                    column.Texts is null
                        ? new Heading(column.Unit.Length == 0 ? column.Name : $"{column.Name} [{column.Unit}]", column.Name, column.Unit)
                        : new Heading(column.Name, column.Name, null)
                ),
            ],
            [.. Enumerable.Range(0, RowCount)],
            definition
        );
}
