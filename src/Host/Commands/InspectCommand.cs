using System.CommandLine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Data;

namespace PolySorb.Host.Commands;

/// <summary>How a file was understood.</summary>
/// <param name="File">As the user named it.</param>
/// <param name="Reader">The id of what read it.</param>
/// <param name="Content">What it holds.</param>
internal sealed record Inspection(string File, string Reader, FileContent Content);

/// <summary><c>inspect</c>: what a data file holds, as PolySorb reads it.</summary>
internal static class InspectCommand
{
    public static Verb Create()
    {
        var path = new Argument<string>("file") { Description = "A spectrum, or another file that a reader recognises" };
        var json = new Option<bool>("--json") { Description = "Print everything that was read, as JSON" };
        return new Verb(new Command("inspect", "Show how a data file is read") { path, json }, (parsed, session) =>
        {
            var inspection = Inspect(parsed.GetRequiredValue(path), session);
            if (parsed.GetValue(json)) InspectJson.Write(inspection, session.Output, session.Cancellation);
            else InspectText.Write(inspection, session);
            foreach (var warning in inspection.Content.Warnings) session.Warn($"{inspection.File}: {warning}");
            return ExitStatus.Done;
        });
    }

    private static Inspection Inspect(string path, Session session)
    {
        var file = new DiskFile(path, path);
        if (file.Length == 0) throw file.Error("the file is empty");
        if (FileReaders.TryRead(session.Catalog, file, wantsSpectra: true) is var (reader, content)) return new Inspection(path, reader.Id, content);
        var readers = session.Catalog.OfKind(PartKind.Reader).Select(part => part.Id).Order(StringComparer.Ordinal);
        throw file.Error($"no reader recognises this file; the readers are: {string.Join(", ", readers)}");
    }
}
