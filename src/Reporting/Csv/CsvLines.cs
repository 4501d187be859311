using System.Globalization;
using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>Writes comma-separated cells that a spreadsheet reads as numbers or as text, never as formulas.</summary>
internal sealed class CsvLines(TextWriter writer)
{
    private bool lineHasCell;

    /// <summary>
    /// Excel takes a file for UTF-8 only if it is marked, while some other programs trip over the mark: so only where needed.
    /// </summary>
    public void MarkEncodingFor(IEnumerable<string?> texts)
    {
        if (texts.Any(text => !System.Text.Ascii.IsValid(text)))
            writer.Write('\uFEFF');
    }

    public void Text(string? text)
    {
        Separate();
        if (string.IsNullOrEmpty(text))
            return;
        text = PlainText.From(text);
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..])
            text = "'" + text;
        writer.Write(text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }

    /// <summary>Fifteen digits are all that a spreadsheet keeps, and hide the rounding of a change of unit.</summary>
    public void Number(double value)
    {
        Separate();
        if (!double.IsFinite(value))
            return;
        Span<char> digits = stackalloc char[32];
        (value + 0.0).TryFormat(digits, out var length, "G15", CultureInfo.InvariantCulture);
        writer.Write(digits[..length]);
    }

    public void EndLine()
    {
        writer.WriteLine();
        lineHasCell = false;
    }

    private void Separate()
    {
        if (lineHasCell)
            writer.Write(',');
        lineHasCell = true;
    }
}
