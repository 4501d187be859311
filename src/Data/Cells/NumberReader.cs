namespace PolySorb.Data;

/// <summary>Reads the cells of one column as numbers, in the unit that they are written in.</summary>
internal sealed class NumberReader(SourceColumn column, Unit? unit)
{
    private readonly SourceTable table = column.Table;
    private readonly char? statedMark = column.Table.Definition.Choice(DataSettings.Decimal)?[0];
    private bool? pointGroups,
        commaGroups;

    /// <summary>One value for each row that is kept; NaN for an empty cell.</summary>
    public double[] ReadAll() => Array.ConvertAll(table.Rows, row => Read(row)?.Value ?? double.NaN);

    /// <summary>The number in a row of the grid, or null for an empty cell.</summary>
    public NumberText? Read(int row)
    {
        var cell = column[row];
        if (NumberText.Parse(cell) is not { } number)
        {
            return CellText.IsMissing(cell)
                ? null
                : throw column.Error(
                    $"{CellText.Quote(cell)} is not a number; "
                        + "correct or empty the cell, or leave the row out with \"where\" or \"lastRow\"",
                    row
                );
        }

        var groups = number.Mark switch
        {
            DecimalMark.Point or DecimalMark.PointOrGrouping when column.IsTyped(row) => false,
            DecimalMark.PointOrGrouping => pointGroups ??= Groups('.', row),
            DecimalMark.CommaOrGrouping => commaGroups ??= Groups(',', row),
            DecimalMark.Point when statedMark == ',' => throw AgainstSetting(row),
            DecimalMark.Comma when statedMark == '.' => throw AgainstSetting(row),
            _ => false,
        };
        return InColumnUnit(groups ? number.AsGrouped() : number, row);
    }

    private NumberText InColumnUnit(NumberText number, int row)
    {
        if (number.Unit is not { } own || (unit is not null && own.Measure.IsSameSizeAs(unit.Measure)))
            return number;

        // A spreadsheet's percent format shows 0.05 as 5%.
        if (own.Text == "%" && unit?.Measure is { Factor: 1 } ratio && ratio.Dimension == default)
            return number with { Value = number.Value / 100, LastDigit = number.LastDigit - 2 };
        throw column.Error(
            $"{CellText.Quote(column[row])} is not in the unit of its column{(unit is null ? "" : $", '{unit}'")}; "
                + "write the whole column in one unit",
            row
        );
    }

    /// <summary>
    /// Whether the mark in a number such as 1,234 groups thousands: the setting decides, then the column, then the table.
    /// </summary>
    private bool Groups(char mark, int row)
    {
        if (statedMark is { } stated)
            return stated != mark;

        var cell = column[row].ToString();
        var asDecimal = cell.Replace(',', '.');
        var asGrouped = cell.Replace(mark.ToString(), "", StringComparison.Ordinal);
        if (column.Evidence.OnlyMark is { } own)
        {
            if (own != mark)
                table.Warn($"'{cell}' in {column} was read as {asGrouped}, since the column's decimal mark is '{own}'");
            return own != mark;
        }

        var elsewhere = DecimalEvidence.Of(table);
        if (elsewhere.OnlyMark == mark)
            return false;
        if (mark == '.' && elsewhere == default && table.Grid.Separator != ';')
            return false;
        throw column.Error(
            $"'{cell}' could be {asDecimal} or {asGrouped}; state \"decimal\": \"{mark}\" for the first, "
                + $"or \"{(mark == '.' ? ',' : '.')}\" for the second",
            row
        );
    }

    private InputException AgainstSetting(int row) =>
        column.Error(
            $"{CellText.Quote(column[row])} does not have the decimal mark '{statedMark}' that \"decimal\" states; "
                + "correct the cell or the setting",
            row
        );
}
