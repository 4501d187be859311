using System.Globalization;
using static System.FormattableString;

namespace PolySorb.Data;

/// <summary>Spells a sheet's value as the text that it stands for, with all its digits.</summary>
internal static class SheetCell
{
    /// <summary>The days from which Excel's two calendars count, as the reader gives them.</summary>
    private static readonly DateTime Zero1900 = new(1899, 12, 31),
        Zero1904 = new(1904, 1, 1);

    /// <summary>A "date" this soon after the calendar's first day is a time of day, or a duration.</summary>
    private const int LongestDurationDays = 59;

    public static string Spell(object? value, string? format) =>
        value switch
        {
            null => "",
            string text => text,
            double number => Number(number, format ?? ""),
            int whole => Number(whole, format ?? ""),
            bool flag => flag ? "TRUE" : "FALSE",
            DateTime moment => Moment(moment, Codes(format ?? "")),
            TimeSpan duration => Clock(duration, Codes(format ?? "")),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>Excel keeps 15 digits; more would show the noise of binary fractions as precision.</summary>
    private static string Number(double number, string format)
    {
        if (!format.Contains('%', StringComparison.Ordinal))
            return number.ToString("G15", CultureInfo.InvariantCulture);

        // A percent sign in quotes is only a label, and does not multiply.
        var shown = Codes(format).Contains('%', StringComparison.Ordinal) ? 100 * number : number;
        return Invariant($"{shown:G15}%");
    }

    private static string Moment(DateTime moment, string codes)
    {
        var sinceZero = moment - (moment < Zero1904 ? Zero1900 : Zero1904);
        var showsTime = codes.AsSpan().ContainsAny("hHsS");
        if (showsTime && sinceZero.TotalDays is >= 0 and < LongestDurationDays)
            return Clock(sinceZero, codes);
        var pattern = showsTime || moment.TimeOfDay > TimeSpan.Zero ? "yyyy-MM-dd HH:mm:ss.FFF" : "yyyy-MM-dd";
        return moment.ToString(pattern, CultureInfo.InvariantCulture);
    }

    /// <summary>Excel takes a typed 12:30 for hours whatever was meant, so that form stays as open as it is in a text file.</summary>
    private static string Clock(TimeSpan time, string codes)
    {
        var (minutes, milliseconds) = Math.DivRem((long)Math.Round(Math.Abs(time.TotalMilliseconds)), 60_000);
        var hoursAndMinutes = Invariant($"{(time < TimeSpan.Zero ? "-" : "")}{minutes / 60}:{minutes % 60:00}");
        return milliseconds == 0 && !codes.AsSpan().ContainsAny("sSaA")
            ? hoursAndMinutes
            : Invariant($"{hoursAndMinutes}:{milliseconds / 1e3:00.###}");
    }

    /// <summary>A number format without its literal text.</summary>
    private static string Codes(string format)
    {
        var codes = new System.Text.StringBuilder();
        var quoted = false;
        for (var i = 0; i < format.Length; i++)
        {
            if (format[i] == '"')
                quoted = !quoted;
            else if (!quoted && format[i] is '\\' or '_' or '*')
                i++;
            else if (!quoted)
                codes.Append(format[i]);
        }

        return codes.ToString();
    }
}
