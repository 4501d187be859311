using System.Globalization;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>Splits a line of two-column text and reads its numbers.</summary>
internal static class TwoColumnRow
{
    /// <summary>A longer line is no point of a spectrum, and is not split.</summary>
    private const int LongestLine = 2_000;

    /// <summary>In the order in which they are tried. A space stands for any run of spaces and tabs.</summary>
    private const string Separators = ";\t| ,";

    /// <summary>A semicolon starts a comment too, unless a lone number follows it: that is a point without its x.</summary>
    public static bool IsBlankOrComment(ReadOnlySpan<char> line) =>
        line.Trim() switch
        {
            [';', .. var rest] => Number(rest.Trim().ToString()) is null,
            ['#', .. var rest] => !IsSpreadsheetError(rest),
            ['"', '#', .. var rest] => !IsSpreadsheetError(rest),
            ['/', '/', ..] => true,
            var text => text.Trim(",;|\t\" ").IsEmpty,
        };

    /// <summary>The separator with which the line is a row of numbers, if there is one.</summary>
    public static char? SeparatorOf(ReadOnlySpan<char> line)
    {
        foreach (var separator in Separators)
        {
            var cells = Cells(line, separator);
            if (cells.Count >= 2 && Number(cells[0]) is not null && cells.Skip(1).All(cell => Ordinate(cell) is not null))
                return separator;
        }

        return null;
    }

    /// <summary>Without quotes, padding, and the empty cells that a spreadsheet leaves at either end.</summary>
    public static List<string> Cells(ReadOnlySpan<char> line, char separator)
    {
        List<string> cells = [];
        if (line.Length > LongestLine)
            return cells;
        var (start, isQuoted) = (0, false);
        for (var i = 0; i <= line.Length; i++)
        {
            if (i < line.Length && line[i] == '"')
                isQuoted = !isQuoted;
            if (i < line.Length && (isQuoted || (line[i] != separator && !(separator == ' ' && line[i] == '\t'))))
                continue;
            var cell = line[start..i].Trim().Trim('"').Trim();
            if (!cell.IsEmpty || (cells.Count > 0 && separator is not (' ' or '\t')))
                cells.Add(cell.ToString());
            start = i + 1;
        }

        while (cells is [.., ""])
            cells.RemoveAt(cells.Count - 1);
        return cells;
    }

    /// <summary>With a decimal point or comma, and never with grouped digits.</summary>
    public static double? Number(string cell) =>
        cell is not ([',', ..] or [.., ','])
        && double.TryParse(cell.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : null;

    /// <summary>A number, or NaN for a mark that says there is none.</summary>
    public static double? Ordinate(string cell) =>
        Number(cell) ?? (cell.ToUpperInvariant() is "NAN" or "-NAN" or "#NAN" or "NA" or "N/A" or "#N/A" ? double.NaN : null);

    public static bool StartsLikeNumber(ReadOnlySpan<char> line) => line.TrimStart(" \t\",;|").TrimStart("+-.") is [>= '0' and <= '9', ..];

    /// <summary>As in #N/A, #DIV/0! or #NAME?, where a formula should have given x.</summary>
    private static bool IsSpreadsheetError(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAny(",;\t \"");
        var word = end < 0 ? text : text[..end];
        return word is "N/A" or "NaN" or [>= 'A' and <= 'Z', .., '!' or '?'];
    }
}
