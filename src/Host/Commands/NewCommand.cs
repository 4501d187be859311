using System.CommandLine;
using PolySorb.Authoring;

namespace PolySorb.Host.Commands;

/// <summary><c>new</c>: writes a working study or plugin to edit.</summary>
internal static class NewCommand
{
    public static Verb Create()
    {
        var kind = new Argument<string>("kind") { Description = string.Join(", ", Templates.Kinds), DefaultValueFactory = _ => "study" };
        var name = new Option<string>("--name")
        {
            Description = "For a plugin: its name, such as MyEos, which gives the id my-eos",
            HelpName = "NAME",
        };
        var folder = new Option<string>("--out")
        {
            Description = "Where to write; the current folder if left out, or NAME for a plugin",
            HelpName = "DIR",
        };
        var fromFile = new DraftOptions();
        var command = new Command("new", "Write a working study or plugin, to edit") { kind, name, folder, fromFile.From };
        foreach (var option in fromFile.Details)
            command.Add(option);
        return new Verb(command, (parsed, session) =>
        {
            var template = parsed.GetRequiredValue(kind);
            if (!Templates.Kinds.Contains(template))
                throw Session.Refusal($"there is no template '{template}'; {Spelling.Hint(template, Templates.Kinds)}");
            if (parsed.GetValue(fromFile.From) is not null)
            {
                if (template != "study")
                    throw Session.Refusal("--from can only be used with 'polysorb new study'");
                WriteStudyFor(fromFile, parsed.GetValue(folder) ?? parsed.GetValue(name) ?? "", parsed, session);
            }
            else if (fromFile.Details.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray)
                throw Session.Refusal($"{stray.Name} can only be used with --from FILE");
            else if (template.EndsWith(Templates.PluginSuffix, StringComparison.Ordinal))
                WritePlugin(template, parsed.GetValue(name), parsed.GetValue(folder), session);
            else
                WriteStudy(Templates.Files(template), parsed.GetValue(folder) ?? parsed.GetValue(name) ?? "", session);
            return ExitStatus.Done;
        });
    }

    private static void WriteStudy(Dictionary<string, byte[]> files, string folder, Session session)
    {
        WriteAll(folder, files, session);
        if (files.ContainsKey("rig.json"))
            session.Say($"Try the rig with: polysorb acquire {Path.Combine(folder, "rig.json")} --simulate");
        session.Say($"Run it with: polysorb run {Path.Combine(folder, "study.json")}");
    }

    private static void WriteStudyFor(DraftOptions file, string folder, ParseResult parsed, Session session)
    {
        var path = parsed.GetValue(file.From)!;
        var hints = file.Hints(parsed);
        var (text, notes) = TableOptions.Advised(path, () => StudyDraft.For(path, folder, hints, session.Catalog, session.Cancellation));
        WriteAll(folder, new() { ["study.json"] = System.Text.Encoding.UTF8.GetBytes(text) }, session);
        foreach (var note in notes)
            session.Say(note);
        session.Say($"Run it with: polysorb run {Path.Combine(folder, "study.json")}");
    }

    private static void WritePlugin(string template, string? name, string? folder, Session session)
    {
        name ??= $"My{char.ToUpperInvariant(template[0])}{template[1..^Templates.PluginSuffix.Length]}";
        if (name is not [>= 'A' and <= 'Z', ..] || !name.All(char.IsAsciiLetterOrDigit))
            throw Session.Refusal($"--name: '{name}' must begin with a capital and have only letters and digits, for example MyEos");
        WriteAll(folder ??= name, Templates.Plugin(template, name), session);
        session.Say($"Build it with 'dotnet build {folder}'; its README.md says how to try and install it.");
    }

    /// <summary>Writes all the files or, if one of them is already there, none.</summary>
    private static void WriteAll(string folder, Dictionary<string, byte[]> files, Session session)
    {
        if (files.Keys.Select(name => Path.Combine(folder, name)).FirstOrDefault(Path.Exists) is { } taken)
            throw Session.Refusal($"'{taken}' exists already, so nothing was written; choose another folder with --out");
        foreach (var (name, bytes) in files.OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            var path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            File.WriteAllBytes(path, bytes);
            session.Say($"Wrote {path}");
        }
    }
}
