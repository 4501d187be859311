using System.Text;
using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Turns the bytes of a text file into a grid.</summary>
internal static class TextFileReader
{
    private const int SampleLength = 1 << 17;

    /// <summary>In order of preference: a semicolon or a tab is seldom there by chance, and a comma may be a decimal mark.</summary>
    private const string Delimiters = "\t;,|";

    public static Grid Read(byte[] bytes, InputLocation file, SettingValue definition)
    {
        definition.Refuse($"'{file.File}', which is a text file and no workbook", DataSettings.Sheet, DataSettings.Range);
        var stated = StatedEncoding(definition);
        var encoding = TextDecoder.Marked(bytes) ?? stated ?? TextDecoder.Detect(bytes);
        var text = Decode(bytes, encoding, file).ReplaceLineEndings("\n");
        if (text.AsSpan().Count('\n') > DataLimits.Lines)
            throw new InputException(file, $"the file has more lines than the limit of {DataLimits.Lines}");

        var declared = DeclaredSeparator(ref text);
        var separator = definition.Choice(DataSettings.Separator) switch
        {
            "tab" => '\t',
            "space" => ' ',
            { } mark => mark[0],
            null => declared ?? Detect(text, file, definition),
        };
        var grid = Split(text, separator, file, definition[DataSettings.LastRow]?.Count() ?? int.MaxValue);
        grid.Encoding = encoding.WebName;
        return grid;
    }

    public static Encoding? StatedEncoding(SettingValue definition) =>
        definition[DataSettings.Encoding] is { } name
            ? TextDecoder.Named(name.Text())
                ?? throw name.Error($"'{name.Text()}' is not a known encoding; some are utf-8, utf-16, windows-1250 and shift_jis")
            : null;

    private static string Decode(byte[] bytes, Encoding encoding, InputLocation file)
    {
        var text = TextDecoder.Decode(bytes, encoding);
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InputException(file, "this is not a text table, or its \"encoding\" must be stated");
        return string.IsNullOrWhiteSpace(text) ? throw new InputException(file, "the file is empty") : text;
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
        var headerLine = definition[DataSettings.HeaderRow]?.Count() ?? 0;
        var start = 0;
        for (var line = 1; line < headerLine && text.IndexOf('\n', start) >= 0; line++)
            start = text.IndexOf('\n', start) + 1;
        var sample = text.Substring(start, Math.Min(text.Length - start, SampleLength));

        (char Separator, (int Headed, int Numbers) Score) best = (',', (-1, -1));
        InputException? refusal = null;
        foreach (var separator in Delimiters + ' ')
        {
            // Spaces stand in headings and notes of any file, so they only count where nothing else gives columns.
            if (separator == ' ' ? best.Score.Headed >= 2 : separator != '\t' && !sample.Contains(separator, StringComparison.Ordinal))
                continue;
            try
            {
                var score = HeaderSearch.Score(Split(sample, separator, file, DataLimits.RowsAboveHeadings + 10));
                if (score.CompareTo(best.Score) > 0)
                    best = (separator, score);
            }
            catch (InputException error)
            {
                if (separator != '\t' || sample.Contains(separator, StringComparison.Ordinal))
                    refusal ??= error;
            }
        }

        return refusal is not null && best.Score.Headed < 2 ? throw refusal : best.Separator;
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
}
