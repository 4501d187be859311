using System.CommandLine;
using PolySorb.Engine.Data;

namespace PolySorb.Host.Commands;

/// <summary>How a file was understood.</summary>
/// <param name="File">As the user named it.</param>
/// <param name="Read">What it holds.</param>
internal sealed record Inspection(string File, SurveyedFile Read)
{
    public FileContent Content { get; } = Read.Content ?? new FileContent();

    public IEnumerable<string> Warnings => Content.Warnings.Concat(Read.Tables.SelectMany(table => table.Table.Warnings)).Distinct();

    /// <summary>What a study would have to settle, if it needs those columns.</summary>
    public IEnumerable<string> Questions =>
        Read is { Tables: [], CandidateSheets: [var first, _, ..] }
            ? [$"several sheets could hold the data; choose one with --sheet \"{first}\", and in a study with \"sheet\": \"{first}\""]
            : Read.Tables.SelectMany(table => table.Problems).Select(problem => problem.ToString());
}

/// <summary><c>inspect</c>: what a data file holds, as PolySorb reads it.</summary>
internal static class InspectCommand
{
    public static Verb Create()
    {
        var path = new Argument<string>("file")
        {
            Description = "A table, a workbook, a spectrum, or another file that a reader recognises",
        };
        var json = new Option<bool>("--json") { Description = "Print everything that was read, as JSON" };
        var table = new TableOptions();
        return new Verb(
            new Command("inspect", "Show how a data file is read") { path, json, table.Sheet, table.Range },
            (parsed, session) =>
            {
                var file = parsed.GetRequiredValue(path);
                var inspection = new Inspection(file, TableOptions.Read(table.Definition(file, parsed), session, wantsSpectra: true));
                if (inspection.Read is { Content: null, Tables: [], CandidateSheets: [] })
                    throw Session.Refusal($"{file}: the workbook is empty");
                if (parsed.GetValue(json))
                    InspectJson.Write(inspection, session.Output, session.Cancellation);
                else
                    InspectText.Write(inspection, session);
                foreach (var warning in inspection.Warnings)
                    session.Warn($"{file}: {warning}");
                return ExitStatus.Done;
            }
        );
    }
}
