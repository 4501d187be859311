using PolySorb.Engine;

namespace PolySorb.Authoring;

/// <summary>What a data file holds, as a study would read it.</summary>
public sealed class Inspection
{
    private Inspection(string file, SurveyedFile read)
    {
        File = file;
        Read = read;
        Content = read.Content ?? new FileContent();
    }

    /// <summary>What the user should know about how it was read.</summary>
    public IReadOnlyList<string> Warnings =>
        [
            .. Content
                .Warnings.Concat(Read.Tables.SelectMany(table => table.Table.Warnings))
                .Concat(Read.Notices.Select(notice => notice.Text))
                .Distinct(),
        ];

    /// <summary>What was done in reading it that leaves no doubt.</summary>
    public IReadOnlyList<string> Notes =>
        [
            .. Read
                .Tables.SelectMany(table => table.Table.Notices)
                .Where(notice => notice.Level == NoticeLevel.Note)
                .Select(notice => notice.Text),
        ];

    /// <summary>What a study would have to settle, if it needs those columns.</summary>
    public IReadOnlyList<string> Questions =>
        Read is { Tables: [], CandidateSheets: [var first, _, ..] }
            ? [$"the data could be in several sheets; choose one with --sheet \"{first}\", and in a study with \"sheet\": \"{first}\""]
            : [.. Read.Tables.SelectMany(table => table.Problems).Select(problem => problem.ToString())];

    internal string File { get; }

    internal SurveyedFile Read { get; }

    internal FileContent Content { get; }

    /// <summary>Reads a table, a workbook, a spectrum, or another file that a reader recognises.</summary>
    /// <param name="path">The file.</param>
    /// <param name="catalog">The readers, and the names of gases.</param>
    /// <param name="sheet">Which sheet or table of it to read.</param>
    /// <param name="range">Which cells of the sheet to read, as B3:E20.</param>
    /// <exception cref="InputException">It cannot be read.</exception>
    public static Inspection Of(string path, PartCatalog catalog, string? sheet = null, string? range = null) =>
        Of(path, catalog, new DraftHints { Sheet = sheet, Range = range });

    /// <summary>The same, with any of the <see cref="FileSettings.OfTable"/>.</summary>
    /// <exception cref="InputException">It cannot be read.</exception>
    public static Inspection Of(string path, PartCatalog catalog, DraftHints hints)
    {
        var read = SurveyedFile.Read(catalog, hints.DataSet(path), wantsSpectra: true);
        return read is { Content: null, Tables: [], CandidateSheets: [] }
            ? throw Refusal.Of($"{path}: the workbook is empty")
            : new Inspection(path, read);
    }

    /// <summary>Writes a summary for people.</summary>
    public void WriteText(TextWriter output) => InspectText.Write(this, output);

    /// <summary>Writes everything that was read, as JSON.</summary>
    public void WriteJson(TextWriter output, CancellationToken cancellation = default) => InspectJson.Write(this, output, cancellation);
}
