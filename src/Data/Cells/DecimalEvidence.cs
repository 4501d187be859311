namespace PolySorb.Data;

/// <summary>Which decimal marks the numbers of a column show beyond doubt.</summary>
internal readonly record struct DecimalEvidence(bool Point, bool Comma)
{
    public char? OnlyMark =>
        (Point, Comma) switch
        {
            (true, false) => '.',
            (false, true) => ',',
            _ => null,
        };

    public static DecimalEvidence Of(SourceColumn column)
    {
        var point = false;
        var comma = false;
        foreach (var row in column.Table.AllRows)
        {
            var cell = column[row];
            var mayShowMore = (!point && cell.Contains('.')) || (!comma && cell.Contains(','));
            if (!mayShowMore)
                continue;
            var mark = NumberText.Parse(cell)?.Mark;

            // A point that was written here shows nothing of the user's habits.
            point |= mark == DecimalMark.Point && !column.Table.Grid.IsTyped(row, column.Index);
            comma |= mark == DecimalMark.Comma;
        }

        return new DecimalEvidence(point, comma);
    }

    public static DecimalEvidence Of(SourceTable table)
    {
        var numbers = table.Columns.Where(column => column.Kind == CellKind.Number).ToList();
        return new DecimalEvidence(numbers.Any(column => column.Evidence.Point), numbers.Any(column => column.Evidence.Comma));
    }
}
