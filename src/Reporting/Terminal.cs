using PolySorb.Data;
using PolySorb.Engine;

namespace PolySorb.Reporting;

/// <summary>Text for a terminal or a pipe, in which nothing that a user's file holds can act on the terminal.</summary>
public static class Terminal
{
    /// <summary>A few lines for each step on <paramref name="output"/>; warnings and failures on <paramref name="errors"/>.</summary>
    public static void Summary(StudyResult result, string folder, TextWriter output, TextWriter errors)
    {
        TerminalSummary.WriteSteps(result, output);
        output.WriteLine($"Report: {Safe(Path.Combine(folder, ResultsFolder.ReportName))}");
        TerminalSummary.WriteNotices(result, errors);
    }

    /// <summary>The text as one line, without control characters or escape sequences.</summary>
    public static string Safe(string userText) => PlainText.From(userText);

    /// <summary>The same, cut to a number of characters.</summary>
    public static string Shortened(string userText, int width) => PlainText.Shortened(userText, width);

    /// <summary>Writes the text as one safe line.</summary>
    public static void Say(TextWriter output, string line) => output.WriteLine(Safe(line));

    /// <summary>Plain aligned text. Headings that are all empty are left out.</summary>
    public static void Table(TextWriter output, IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows) =>
        Table(output, headings, rows, indent: "", alignsRight: _ => false);

    internal static void Table(
        TextWriter output,
        IReadOnlyList<string> headings,
        IEnumerable<IReadOnlyList<string>> rows,
        string indent,
        Func<int, bool> alignsRight
    )
    {
        var lines = (headings.Any(heading => heading.Length > 0) ? rows.Prepend(headings) : rows)
            .Select(row => row.Select(Safe).ToArray())
            .ToList();
        var widths = new int[lines.Count == 0 ? 0 : lines.Max(line => line.Length)];
        foreach (var line in lines)
        {
            for (var column = 0; column < line.Length; column++)
                widths[column] = Math.Max(widths[column], line[column].Length);
        }

        foreach (var line in lines)
        {
            var cells = line.Select((cell, column) => alignsRight(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            output.WriteLine((indent + string.Join("  ", cells)).TrimEnd());
        }
    }
}
