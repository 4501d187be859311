namespace PolySorb.Data;

/// <summary>Applies a data set's <c>firstRow</c>, <c>where</c> and <c>leaveOut</c>.</summary>
internal sealed class RowFilter(SourceTable table, ColumnMap map, NameMatcher names, QuantityMatcher quantities)
{
    /// <summary>
    /// The most by which rounding may part a value from the same one in another unit: 308 K is 35 °C, but 1 MPa is not 12 bar.
    /// </summary>
    private const double MostRounding = 1e-3;

    private const double Noise = 1e-9;

    public void Apply()
    {
        if (table.Definition[DataSettings.FirstRow] is { } first)
        {
            table.Rows = Array.FindAll(table.Rows, row => table.Grid.Line(row) >= first.Count());
            if (table.Rows.Length == 0)
                throw first.Error("the data ends before this line; give a smaller \"firstRow\"");
        }

        ApplyWhere();
        if (table.Definition[DataSettings.LeaveOut] is not { Items.Count: > 0 } lines)
            return;
        var ofData = table.AllRows.Select(table.Grid.Line).ToHashSet();
        var word = table.Grid.RowWord;
        if (lines.Items.FirstOrDefault(line => !ofData.Contains(line.Count())) is { } stray)
            throw stray.Error($"{word} {stray.Count()} holds no data; if the file has changed, check all the numbers in \"leaveOut\"");
        var unwanted = lines.Items.Select(line => line.Count()).ToHashSet();
        table.LeftOut = Array.FindAll(table.Rows, row => unwanted.Contains(table.Grid.Line(row)));
        table.Rows = [.. table.Rows.Except(table.LeftOut)];
        if (table.Rows.Length == 0)
            throw lines.Error("this list leaves out every row, so no data remains");
        table.Note($"\"leaveOut\" leaves out {word}{(unwanted.Count > 1 ? "s" : "")} {string.Join(", ", unwanted.Order())}");
    }

    private void ApplyWhere()
    {
        if (table.Definition[DataSettings.Where] is not { } where)
            return;
        foreach (var (key, condition) in where.Members)
        {
            var written = ColumnFor(key, condition);
            var column = written.Column;
            var tests = condition.Items.Select(item => item.IsGroup ? InRange(written, item) : EqualTo(written, item)).ToList();
            var kept = Array.FindAll(table.Rows, row => tests.Exists(test => test(row)));
            if (kept.Length == 0)
            {
                var among = table.Rows.Length < table.AllRows.Length ? "in the rows that the conditions before it keep, " : "";
                throw condition.Error($"no row matches; {among}{column} holds {CellText.List(column.Texts().Distinct())}");
            }

            var empty = table.Rows.Count(row => column[row].IsEmpty) - kept.Count(row => column[row].IsEmpty);
            if (empty > 0)
                table.Warn($"\"where\" left out {empty} {(empty == 1 ? "row that has" : "rows that have")} nothing in {column}");
            table.Rows = kept;
        }
    }

    private ColumnUnit ColumnFor(string key, SettingValue condition)
    {
        if (map.WithKey(key) is { Column: { } mapped } entry)
            return ColumnUnit.Of(mapped, entry.UnitText);

        var parts = key.Split('.', 2);
        var quantity = NameKey.Quantity(parts[0]);
        if (quantity is not null && table.Named(key).Count != 1 && quantities.Find(quantity, parts.ElementAtOrDefault(1)) is [_, ..] found)
            return QuantityReader.Choose(found).Written;

        var column = table.Single(key, condition.Location)
            ?? throw condition.Error($"no column has the heading '{key}'; {table.HintAtHeading(key)}");
        return ColumnUnit.Of(column, map.UnitOf(column));
    }

    private Predicate<int> EqualTo(ColumnUnit written, SettingValue value)
    {
        var column = written.Column;
        var text = InlineGrid.TextOf(value).Trim();
        var number = column.Kind == CellKind.Number ? NumberText.Parse(text) : null;

        // In a column without a unit, "3 h" may be a label like any other.
        var isLabel =
            number?.Unit is not null && written.Text is null && column.Texts().Contains(text, StringComparer.OrdinalIgnoreCase);
        if (number is null || isLabel)
            return SameText(column, text);

        var (wanted, converted) = InColumnUnit(written, value);
        var reader = new NumberReader(column, written.Known);
        var unit = written.Known;
        return row =>
            (written.Text is not null || NumberText.Parse(column[row]) is { Unit: null })
            && reader.Read(row) is { } cell
            && Math.Abs(cell.Value - wanted) <= Tolerance(unit, cell, converted);
    }

    private Predicate<int> SameText(SourceColumn column, string text)
    {
        if (!names.IsGas(text))
            return row => column[row].Equals(text, StringComparison.OrdinalIgnoreCase);

        // Looking up a gas is slow, and a long column has few different texts.
        var verdicts = new Dictionary<string, bool>().GetAlternateLookup<ReadOnlySpan<char>>();
        return row =>
        {
            if (!verdicts.TryGetValue(column[row], out var isSame))
            {
                isSame = names.SameGas(column[row].ToString(), text);
                verdicts[column[row]] = isSame;
            }

            return isSame;
        };
    }

    private static Predicate<int> InRange(ColumnUnit written, SettingValue range)
    {
        range.RefuseUnknownKeys(["from", "to"]);
        if (range.Members.Count == 0)
            throw range.Error("a range needs \"from\", \"to\" or both");
        var (from, fromConverted) = range["from"] is { } lower ? InColumnUnit(written, lower) : (double.NegativeInfinity, false);
        var (to, toConverted) = range["to"] is { } upper ? InColumnUnit(written, upper) : (double.PositiveInfinity, false);
        if (from > to)
            throw range.Error("\"from\" must not be greater than \"to\"");

        var reader = new NumberReader(written.Column, written.Known);
        var unit = written.Known;
        return row =>
            reader.Read(row) is { } cell
            && cell.Value >= from - Tolerance(unit, cell, fromConverted)
            && cell.Value <= to + Tolerance(unit, cell, toConverted);
    }

    /// <summary>A bare number is compared with the cells as they are written.</summary>
    private static (double Value, bool Converted) InColumnUnit(ColumnUnit written, SettingValue value)
    {
        var text = InlineGrid.TextOf(value).Trim();
        if (NumberText.Parse(text) is not { } number)
            throw value.Error($"'{text}' is not a number, or its unit is not known");
        if (number.Mark == DecimalMark.CommaOrGrouping)
            throw value.Error($"the comma in '{text}' could be a decimal mark or group digits; write the number without it");
        if (number.Unit is not { } unit)
            return (number.Value, false);
        if (written.Known is not { } target)
        {
            throw value.Error(
                $"{written.Column} has no known unit to compare '{text}' with; "
                    + "give a number without a unit, or state the unit in \"columns\""
            );
        }

        return unit.ConvertsTo(target)
            ? (unit.Convert(number.Value, target), !unit.Measure.IsSameSizeAs(target.Measure))
            : throw value.Error($"'{text}' cannot be compared with {written.Column}, because its unit is of another kind");
    }

    private static double Tolerance(Unit? unit, NumberText cell, bool converted)
    {
        if (!converted)
            return Noise * Math.Abs(cell.Value);
        var measure = unit!.Measure;
        var fromTrueZero = Math.Abs(cell.Value + measure.Offset / measure.Factor);
        return Noise * fromTrueZero + Math.Min(0.5 * Math.Pow(10, cell.LastDigit), MostRounding * fromTrueZero);
    }
}
