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
        var table = new TableOptions(FileSettings.OfTable);
        var command = new Command("inspect", "Show how a data file is read") { path, json };
        foreach (var option in table.All)
            command.Add(option);
        return new Verb(command, (parsed, session) =>
        {
            var file = parsed.GetRequiredValue(path);
            var hints = new DraftHints { Settings = table.Given(parsed) };
            var inspection = TableOptions.Advised(file, () => Inspection.Of(file, session.Catalog, hints));
            if (parsed.GetValue(json))
                inspection.WriteJson(session.Output, session.Cancellation);
            else
                inspection.WriteText(session.Output);
            if (!parsed.GetValue(json) && inspection.Questions.Count > 0)
                session.Say(TableOptions.Advice);
            foreach (var warning in inspection.Warnings)
                session.Warn($"{file}: {warning}");
            return ExitStatus.Done;
        });
    }
}
