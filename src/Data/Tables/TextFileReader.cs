using System.Text;
using System.Text.RegularExpressions;
using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Turns the bytes of a text file into a grid.</summary>
internal static partial class TextFileReader
{
    private const int SampleLength = 1 << 17;

    /// <summary>In order of preference: a semicolon or a tab is seldom there by chance, and a comma may be a decimal mark.</summary>
    private const string Delimiters = "\t;,|";

    public static Grid Read(byte[] bytes, InputLocation file, SettingValue definition)
    {
        definition.Refuse($"'{file.File}', which is a text file and not a workbook", DataSettings.Sheet);
        var stated = StatedEncoding(definition);
        var encoding = TextDecoder.Marked(bytes) ?? stated ?? TextDecoder.Detect(bytes);
        var text = Decode(bytes, encoding, file).ReplaceLineEndings("\n");
        RefuseOtherText(text, file);
        var range = CellRange.Of(definition);
        if (range.FirstRow > 0)
            text = new string('\n', Math.Min(range.FirstRow, DataLimits.Lines)) + text[StartOfLine(text, range.FirstRow + 1)..];

        var declared = DeclaredSeparator(ref text);
        var separator = definition.Choice(DataSettings.Separator) switch
        {
            "tab" => '\t',
            "space" => ' ',
            { } mark => mark[0],
            null => declared ?? Detect(text, file, definition),
        };
        var lastLine = Math.Min(definition[DataSettings.LastRow]?.Count() ?? int.MaxValue, Math.Min(range.LastRow, DataLimits.Lines) + 1);
        var grid = Split(text, separator, file, lastLine);
        grid.Window = range;
        grid.Encoding = encoding.WebName;
        return grid;
    }

    public static Encoding? StatedEncoding(SettingValue definition) =>
        definition[DataSettings.Encoding] is { } name
            ? TextDecoder.Named(name.Text())
                ?? throw name.Error($"'{name.Text()}' is not a known encoding; examples are utf-8, utf-16, windows-1250 and shift_jis")
            : null;

    private static string Decode(byte[] bytes, Encoding encoding, InputLocation file)
    {
        var text = TextDecoder.Decode(bytes, encoding);
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InputException(file, "this does not look like a text file; if it is one, state its \"encoding\"");
        return string.IsNullOrWhiteSpace(text) ? throw new InputException(file, "the file is empty") : text;
    }

    /// <summary>Structured text has commas and numbers too, and would come out as a table of nonsense.</summary>
    private static void RefuseOtherText(string text, InputLocation file)
    {
        var isJson = Json().IsMatch(text);
        var kind = isJson ? "JSON" : "XML or HTML";
        if (isJson || Markup().IsMatch(text))
            throw new InputException(
                file,
                $"this file is {kind} in a form that PolySorb cannot read, so no table was found; save its numbers as CSV"
            );
        if (text.AsSpan().Count('\n') > DataLimits.Lines)
            throw new InputException(file, $"the file has more lines than the limit of {DataLimits.Lines}");
        var number = 0;
        foreach (var line in text.AsSpan().Split('\n'))
        {
            number++;
            if (line.GetOffsetAndLength(text.Length).Length is > DataLimits.LineLength and var length)
            {
                throw new InputException(
                    file with { Line = number },
                    $"this line has {length} characters, and the limit is {DataLimits.LineLength}; "
                        + "each row of a table must be on its own line"
                );
            }
        }
    }

    private static int StartOfLine(string text, int line)
    {
        var start = 0;
        for (; line > 1 && start < text.Length; line--)
            start = text.IndexOf('\n', start) is >= 0 and var end ? end + 1 : text.Length;
        return start;
    }

    /// <summary>Takes out Excel's first line, <c>sep=;</c>, and leaves the numbering of lines as it is.</summary>
    private static char? DeclaredSeparator(ref string text)
    {
        var end = text.IndexOf('\n', StringComparison.Ordinal);
        var line = text.AsSpan(0, Math.Max(end, 0)).TrimStart('"');
        if (line.Length < 5 || !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) || line[4] == '"')
            return null;
        text = text[end..];
        return line[4];
    }

    /// <summary>The separator under which most columns have words above numbers.</summary>
    private static char Detect(string text, InputLocation file, SettingValue definition)
    {
        var start = StartOfLine(text, definition[DataSettings.HeaderRow]?.Count() ?? 0);
        while (start < text.Length && text[start] == '\n')
            start++;
        var best = Best(text.Substring(start, Math.Min(text.Length - start, SampleLength)), file);
        if (best.Score.Headed >= 2 || text.AsSpan(start).Count('\n') < DataLimits.RowsAboveHeadings)
            return best.Separator;

        // With no headings near the top, the last rows still show the separator.
        var tail = string.Join('\n', text[^Math.Min(text.Length, SampleLength)..].Split('\n').Skip(1).TakeLast(100));
        var atEnd = Best(tail, file);
        return atEnd.Score.Numbers > best.Score.Numbers || atEnd.Score.Headed >= 2 ? atEnd.Separator : best.Separator;
    }

    private static (char Separator, (int Headed, int Numbers) Score) Best(string sample, InputLocation file)
    {
        (char Separator, (int Headed, int Numbers) Score) best = (',', (-1, -1));
        InputException? refusal = null;
        foreach (var separator in Delimiters + ' ')
        {
            // Spaces stand in headings and notes of any file, so they only count where nothing else gives columns.
            if (separator == ' ' && best.Score.Headed >= 2)
                continue;
            var isInSample = sample.Contains(separator, StringComparison.Ordinal);
            if (!isInSample && separator is not (' ' or '\t'))
                continue;
            try
            {
                var score = HeaderSearch.Score(Split(sample, separator, file, DataLimits.RowsAboveHeadings + 10));
                if (score.CompareTo(best.Score) > 0)
                    best = (separator, score);
            }
            catch (InputException error)
            {
                if (separator != '\t' || isInSample)
                    refusal ??= error;
            }
        }

        return refusal is not null && best.Score.Headed < 2 ? throw refusal : best;
    }

    private static StoredGrid Split(string text, char separator, InputLocation file, int lastLine)
    {
        var grid = new StoredGrid { Source = file, Separator = separator };
        if (separator == ' ')
            AlignedSplitter.Fill(grid, text, lastLine);
        else
            DelimitedSplitter.Fill(grid, text, separator, lastLine);
        return grid;
    }

    [GeneratedRegex(@"\A\s*(\{\s*(""[^""\n]*""\s*:|//|\})|\[\s*(\{|\[|""[^""\n]*""\s*,|-?[0-9.]+\s*,))")]
    private static partial Regex Json();

    [GeneratedRegex(@"\A\s*<(\?xml|!DOCTYPE|!--|[A-Za-z][^<>\n]*>\s*<[A-Za-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();
}
