using System.Globalization;

namespace PolySorb.IsothermFiles;

/// <summary>Numbers and units as files spell them, and files' words as messages show them.</summary>
internal static class FileText
{
    /// <summary>Percent of the dry mass. A bare % would leave the basis open.</summary>
    public const string PercentOfDryMass = "g/100 g";

    private const int LongestQuotation = 60;

    public static double? Number(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value : null;

    /// <summary>Null unless the text is a unit of the same kind as the given one.</summary>
    public static Unit? UnitOf(string? text, string kind) =>
        !string.IsNullOrWhiteSpace(text) && Unit.TryParse(text.Trim(), out var unit) && unit.ConvertsTo(Unit.Parse(kind)) ? unit : null;

    public static bool Is(this string text, string other) => text.Equals(other, StringComparison.OrdinalIgnoreCase);

    public static bool Begins(this string text, string start) => text.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    public static bool Has(this string text, string part) => text.Contains(part, StringComparison.OrdinalIgnoreCase);

    public static string Quote(string text) =>
        $"'{WithoutControls(text.Length > LongestQuotation ? text[..LongestQuotation] + "..." : text)}'";

    public static string WithoutControls(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
