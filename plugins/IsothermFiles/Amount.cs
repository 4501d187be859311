namespace PolySorb.IsothermFiles;

/// <summary>A number with the unit that a file gives it.</summary>
internal sealed record Amount(double Value, Unit Unit)
{
    /// <summary>Reads <c>30.0 °C</c>; null unless the unit is of the same kind as the given one.</summary>
    public static Amount? Parse(string text, string kind)
    {
        var end = text.TakeWhile(letter => char.IsAsciiDigit(letter) || letter is '+' or '-' or '.' or ',').Count();
        return end > 0 && FileText.Number(text[..end].Replace(',', '.')) is { } value && FileText.UnitOf(text[end..], kind) is { } unit
            ? new Amount(value, unit)
            : null;
    }

    public double In(string unit) => Unit.Convert(Value, Unit.Parse(unit));

    public Column Repeated(string name, int rows) => new(name, Unit.Text, Enumerable.Repeat(Value, rows).ToArray());
}
