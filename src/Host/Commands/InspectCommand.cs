using System.CommandLine;
using PolySorb.Authoring;

namespace PolySorb.Host.Commands;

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
                var inspection = Inspection.Of(file, session.Catalog, parsed.GetValue(table.Sheet), parsed.GetValue(table.Range));
                if (parsed.GetValue(json))
                    inspection.WriteJson(session.Output, session.Cancellation);
                else
                    inspection.WriteText(session.Output);
                foreach (var warning in inspection.Warnings)
                    session.Warn($"{file}: {warning}");
                return ExitStatus.Done;
            }
        );
    }
}
