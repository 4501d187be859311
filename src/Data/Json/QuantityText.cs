using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Data.Json;

/// <summary>Reads a number with its unit, as <c>35 degC</c>.</summary>
internal static partial class QuantityText
{
    /// <summary>Returns what is wrong with the text, or null.</summary>
    public static string? TryParse(string text, string wantedUnit, out (double Number, Unit Unit) quantity)
    {
        quantity = default;
        var match = NumberThenUnit().Match(text.Replace('−', '-').Trim());
        if (!match.Success)
            return $"'{text}' is not {Describe(wantedUnit)}";
        var digits = match.Groups[1].Value;
        var symbol = match.Groups[2].Value;
        if (CouldBeGrouped().IsMatch(digits))
            return $"'{digits}' could be {digits.Replace(',', '.')} or {digits.Replace(",", "", StringComparison.Ordinal)}; "
                + "write one of those";

        var wanted = Unit.Parse(wantedUnit);
        if (!Unit.TryParse(symbol, out var unit))
        {
            var similar = UnitSymbols.All.Keys.Where(known => Unit.TryParse(known, out var other) && other.ConvertsTo(wanted));
            return $"'{symbol}' is not a known unit; {Spelling.Hint(symbol, similar.Prepend(wantedUnit))}";
        }

        if (!unit.ConvertsTo(wanted))
        {
            return symbol.Length == 0
                ? $"{digits} has no unit; write it as in \"{digits} {wantedUnit}\""
                : $"the unit '{symbol}' does not fit here; expected {Describe(wantedUnit)}";
        }

        quantity = (double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture), unit);
        return null;
    }

    public static string Describe(string unit) => unit.Length == 0 ? "a plain number" : $"a number with a unit such as {unit}";

    // What follows the number must not look like more of it: "1 000 bar" and "1.234,5 bar" are refused, "2 1/K" is not.
    [GeneratedRegex(@"^((?>[-+]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?))(?>\s*)((?:1\s*/|[^0-9.,]).*|)$")]
    private static partial Regex NumberThenUnit();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex CouldBeGrouped();
}
