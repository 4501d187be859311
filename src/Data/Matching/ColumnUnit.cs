namespace PolySorb.Data;

/// <summary>The unit of a column, from its heading, its cells or <c>columns</c>.</summary>
/// <param name="Column">The column.</param>
/// <param name="Text">The unit as it was written; null where none was.</param>
/// <param name="IsStated">Whether it comes from <c>columns</c>.</param>
internal sealed record ColumnUnit(SourceColumn Column, string? Text, bool IsStated)
{
    /// <summary>The unit; null where it is missing or unknown, or where a factor in the name leaves its size open.</summary>
    public Unit? Known
    {
        get
        {
            if (!Unit.TryParse(Text, out var unit) || (!IsStated && Column.Heading.IsScaled))
                return null;
            return NameSaysGauge(unit) && Unit.TryParse($"{unit.Text}(g)", out var gauge) ? gauge : unit;
        }
    }

    public static ColumnUnit Of(SourceColumn column, string? stated) => new(column, stated ?? column.UnitText, stated is not null);

    /// <summary>The error for a unit that is missing, unknown or of another kind.</summary>
    public InputException Error(string key, string wanted)
    {
        var garbled = Known is null && Text is not null && !System.Text.Ascii.IsValid(Text) && Column.Table.Grid.Separator is not null;
        return Column.Error(
            WhatIsWrong(key),
            advice: $"Put the unit of its values in the heading, or state it in the form {ColumnMap.Example(key, Column, wanted)}"
                + (garbled ? ". If the heading shows wrong characters here, state the file's \"encoding\"" : "")
        );
    }

    /// <summary>Says so where the unit that was taken is not plainly the one in the heading.</summary>
    public void WarnIfSurprising()
    {
        if (Known is not { } unit)
            return;
        var own = Column.Heading.Unit;
        if (IsStated && own is not null && own.ConvertsTo(unit) && !own.Measure.IsSameSizeAs(unit.Measure))
            Column.Table.Warn($"{Column} was read in '{unit}', as \"columns\" states, and not in the unit of its heading");
        if (!IsStated && own is not null && NameSaysGauge(own))
            Column.Table.Warn($"{Column} was read as a gauge pressure, so 1 atm was added");
        if (!IsStated && Column.UnitInMetadata is var (_, line))
            Column.Table.Warn($"{Column} was read in '{unit}', as {Column.Table.Grid.RowWord} {line} above the table says");
        if (unit.Text == "mPa")
            Column.Table.Warn($"{Column} was read in millipascals; megapascals are written MPa");
    }

    public static string HintAt(string unknown) =>
        unknown.Length > 2 && Spelling.Nearest(unknown, UnitSymbols.All.Keys) is { } nearest ? $"; did you mean '{nearest}'?" : "";

    private string WhatIsWrong(string key)
    {
        if (!IsStated && Column.Heading.IsScaled)
            return "the heading contains a factor, and it is not clear whether it multiplies the quantity or its unit.";
        if (Text is null)
            return "the heading gives no unit.";
        if (Known is not null)
            return $"'{Text}' is not a unit of {key}.";
        var hint = HintAt(Text);
        return $"'{Text}' is not a known unit{(hint.Length > 0 ? hint : ".")}";
    }

    private bool NameSaysGauge(Unit unit)
    {
        if (IsStated || unit.HasOffset || !UnitSymbols.IsPressure(unit.Measure))
            return false;
        var words = NameMatcher.Words(Column.Heading.Name.ToUpperInvariant());
        return (words.Contains("GAUGE") && words.Any(word => word is "P" || word.StartsWith("PRES", StringComparison.Ordinal)))
            || Column.Heading.Name.EndsWith("(g)", StringComparison.OrdinalIgnoreCase);
    }
}
