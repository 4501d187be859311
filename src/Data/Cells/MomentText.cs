using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Data;

/// <summary>A date, a clock time or both, as they stand in a cell.</summary>
/// <param name="Date">The date, if there is one.</param>
/// <param name="Seconds">The time since midnight, less any stated offset from UTC; null for a date alone.</param>
/// <param name="CouldBeMinutes">Whether it has the form 12:30, which was read as hours and minutes.</param>
internal readonly partial record struct MomentText(DateText? Date, double? Seconds, bool CouldBeMinutes)
{
    private const string Months = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC";

    public static MomentText? Parse(ReadOnlySpan<char> cell)
    {
        // Most cells are spared the patterns, and so is start-up.
        if (cell.Length is < 4 or > 48 || !cell.ContainsAnyInRange('0', '9') || cell.ContainsAny('[', '('))
            return null;
        var text = cell.ToString();
        var clock = text.Contains(':', StringComparison.Ordinal) ? Clock().Match(text) : Match.Empty;
        var dateText = clock.Success ? text[..clock.Index].TrimEnd(' ', 'T', ',') : text;
        var date = dateText.Length == 0 ? null : ParseDate(dateText);
        if (date is null && dateText.Length > 0)
            return null;
        if (!clock.Success)
            return new MomentText(date, null, false);

        var first = Whole(clock.Groups["h"]);
        var second = Whole(clock.Groups["m"]);
        var fraction = Fraction(clock.Groups["fraction"]);
        var seconds = clock.Groups["s"];
        var half = clock.Groups["half"];
        var zone = clock.Groups["sign"];
        var twoParts = !seconds.Success && !half.Success && date is null;
        if (twoParts && clock.Groups["fraction"].Success)
            return new MomentText(null, 60 * first + second + fraction, false);
        if (half.Success && first > 12)
            return null;

        var isAfternoon = half.ValueSpan is ['p' or 'P', ..];
        var hours = half.Success ? first % 12 + (isAfternoon ? 12 : 0) : first;
        var zoneSeconds = 3600 * Whole(clock.Groups["zh"]) + 60 * Whole(clock.Groups["zm"]);
        var offset = zone.ValueSpan is "-" ? -zoneSeconds : zoneSeconds;
        return new MomentText(date, 3600.0 * hours + 60 * second + Whole(seconds) + fraction - offset, twoParts);
    }

    private static DateText? ParseDate(string text)
    {
        var parts = text.Split(['-', '/', '.', ' ', ','], StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length != 3 || Number(parts[2]) is not { } third)
            return null;
        if (Month(parts[0]) is { } leading)
            return Number(parts[1]) is { } day ? new DateText(leading, day, third, "mdy") : null;
        if (Number(parts[0]) is not { } first)
            return null;
        if (Month(parts[1]) is { } middle)
            return new DateText(first, middle, third, parts[0].Length == 4 ? "ymd" : "dmy");

        var mark = text[parts[0].Length];
        if (mark is ' ' or ',' || text.AsSpan().Count(mark) != 2 || parts[1].Length > 2 || Number(parts[1]) is not { } second)
            return null;
        if (parts[0].Length == 4)
            return new DateText(first, second, third, "ymd");
        return new DateText(first, second, third, mark == '.' && parts[2].Length == 4 ? "dmy" : null);
    }

    private static int? Month(string word)
    {
        if (word.Length is < 3 or > 9)
            return null;
        var at = Months.IndexOf(word[..3], StringComparison.OrdinalIgnoreCase);
        return at % 4 == 0 ? at / 4 + 1 : null;
    }

    private static int? Number(string digits) =>
        digits.Length <= 4 && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static int Whole(Group digits) => digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static double Fraction(Group digits) =>
        digits.Success ? double.Parse($"0.{digits.ValueSpan}", CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"(?<=^|[ T])(?<h>[0-9]{1,5}):(?<m>[0-5][0-9])(?::(?<s>[0-5][0-9]))?(?:[.,](?<fraction>[0-9]+))?\s?(?<half>[AaPp]\.?[Mm]\.?)?"
            + @"\s?(?:Z|UTC|(?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?$"
    )]
    private static partial Regex Clock();
}
