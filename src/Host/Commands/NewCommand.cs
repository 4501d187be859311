using System.CommandLine;
using PolySorb.Engine.Json;

namespace PolySorb.Host.Commands;

/// <summary><c>new</c>: writes a working study to edit. The templates are the files under templates/.</summary>
internal static class NewCommand
{
    private const string Prefix = "templates/";

    public static IReadOnlyList<string> Kinds { get; } = [.. Resources.Select(name => name.Split('/')[1]).Distinct().Order(StringComparer.Ordinal)];

    private static IEnumerable<string> Resources => typeof(NewCommand).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal));

    public static Verb Create()
    {
        var kind = new Argument<string>("kind") { Description = string.Join(", ", Kinds), DefaultValueFactory = _ => "study" };
        var folder = new Option<string>("--out") { Description = "Where to write; the current folder if left out", HelpName = "DIR" };
        return new Verb(new Command("new", "Write a working study and its data, to edit") { kind, folder }, (parsed, session) =>
        {
            var target = parsed.GetValue(folder) ?? "";
            WriteAll(target, Template(parsed.GetRequiredValue(kind)), session);
            session.Say($"Run it with: polysorb run {Path.Combine(target, "study.json")}");
            return ExitStatus.Done;
        });
    }

    private static Dictionary<string, byte[]> Template(string kind)
    {
        if (!Kinds.Contains(kind)) throw Session.Refusal($"there is no template '{kind}'; {Spelling.Hint(kind, Kinds)}");
        var prefix = $"{Prefix}{kind}/";
        return Resources.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)).ToDictionary(name => name[prefix.Length..], name =>
        {
            using var stream = typeof(NewCommand).Assembly.GetManifestResourceStream(name)!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        });
    }

    /// <summary>Writes all the files or, if one of them is already there, none.</summary>
    private static void WriteAll(string folder, Dictionary<string, byte[]> files, Session session)
    {
        if (files.Keys.Select(name => Path.Combine(folder, name)).FirstOrDefault(Path.Exists) is { } taken)
            throw Session.Refusal($"'{taken}' is already there, so nothing was written; choose another folder with --out");
        foreach (var (name, bytes) in files.OrderBy(file => file.Key, StringComparer.Ordinal))
        {
            var path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            File.WriteAllBytes(path, bytes);
            session.Say($"Wrote {path}");
        }
    }
}
