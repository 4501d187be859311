using System.Globalization;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>Reads the times that files state. One that cannot be read with certainty is null; one without a zone is taken as UTC.</summary>
internal static class RecordedTime
{
    /// <param name="date">In one of <paramref name="dateFormats"/>.</param>
    /// <param name="time">As <c>13:09:58.095</c>, perhaps followed by <c>+0100</c>, <c>Z</c> or words that end in <c>(GMT+1)</c>.</param>
    /// <param name="dateFormats">As <see cref="DateOnly"/> takes them.</param>
    public static DateTimeOffset? Parse(string? date, string? time, params string[] dateFormats)
    {
        if (
            time is null
            || !DateOnly.TryParseExact(date, dateFormats, CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out var day)
        )
            return null;
        var text = time.AsSpan().Trim();
        var clockLength = text.Length - text.TrimStart("0123456789:.").Length;
        if (day.Year is < 1900 or >= 3000 || Zone(text[clockLength..].Trim()) is not { } zone)
            return null;
        if (!TimeOnly.TryParseExact(text[..clockLength], ["H:mm:ss.FFFFFFF", "H:mm"], CultureInfo.InvariantCulture, default, out var clock))
            return null;
        return new DateTimeOffset(day, clock, zone);
    }

    private static TimeSpan? Zone(ReadOnlySpan<char> text)
    {
        var mark = Math.Max(text.LastIndexOf("GMT"), text.LastIndexOf("UTC"));
        if (mark >= 0)
            text = text[(mark + 3)..].Trim(" )");
        if (text is "" or "Z")
            return TimeSpan.Zero;
        if (text is not ['+' or '-', .. var digits])
            return null;
        if (!TimeSpan.TryParseExact(digits, ["%h", @"h\:mm", "hhmm"], CultureInfo.InvariantCulture, out var zone) || zone.TotalHours > 14)
            return null;
        return text[0] == '-' ? -zone : zone;
    }
}
