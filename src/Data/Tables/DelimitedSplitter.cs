using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace PolySorb.Data;

/// <summary>Splits text at a separator, with CSV's rules for quotes.</summary>
internal static class DelimitedSplitter
{
    public static void Fill(StoredGrid grid, string text, char separator, int lastLine)
    {
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                BadDataFound = null,
                ExceptionMessagesContainRawData = false,
            }
        );
        for (var line = 1; line <= lastLine && parser.Read(); line = parser.RawRow + 1)
        {
            for (var i = 0; i < parser.Count; i++)
            {
                var cell = parser[i];
                if (cell.Contains('\n', StringComparison.Ordinal) && HoldsRows(cell, separator))
                {
                    throw new InputException(
                        grid.Source with
                        {
                            Line = line,
                            Path = $"column {i + 1}",
                        },
                        "a quotation mark opens here and is not closed, so it hides the rows below; close it or remove it"
                    );
                }

                grid.AddCell(cell is ['=', '"', .. var forcedToText, '"'] ? forcedToText : cell);
            }

            grid.EndRow(line);
        }
    }

    /// <summary>A note may have several lines, but a stray quote or a ditto mark would swallow measurements in silence.</summary>
    private static bool HoldsRows(string cell, char separator) =>
        cell.Split('\n')
            .Skip(1)
            .Any(line =>
                line.Contains(separator, StringComparison.Ordinal)
                && line.Split(separator).Any(part => NumberText.Parse(part.AsSpan().Trim()) is { Unit: null })
            );
}
