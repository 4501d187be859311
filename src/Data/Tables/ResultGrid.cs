using System.Globalization;

namespace PolySorb.Data;

/// <summary>The columns of an earlier step's result, without their names. Numbers are spelled when asked for, and lose no digit.</summary>
internal sealed class ResultGrid(IReadOnlyList<Column> columns) : Grid
{
    public override int RowCount => columns.Count == 0 ? 0 : columns[0].Length;

    public override ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            if (columns[column].Texts is { } texts)
                return texts[row];
            var value = columns[column].Values[row];
            return double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture) : "";
        }
    }

    public override int Width(int row) => columns.Count;

    public override int Line(int row) => row + 1;

    public override InputLocation Locate(int row) => Source with { Path = $"{Source.Path}, row {Line(row)}" };

    public SourceTable AsTable(SettingValue definition) =>
        new(this, [.. columns.Select(HeadingOf)], [.. Enumerable.Range(0, RowCount)], definition);

    private static Heading HeadingOf(Column column)
    {
        if (column.Texts is not null)
            return new Heading(column.Name, column.Name, null);
        return new Heading(column.Unit.Length == 0 ? column.Name : $"{column.Name} [{column.Unit}]", column.Name, column.Unit);
    }
}
