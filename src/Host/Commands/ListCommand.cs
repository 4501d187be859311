using System.CommandLine;
using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Json;
using PolySorb.Engine.Parameters;
using PolySorb.Host.Output;

namespace PolySorb.Host.Commands;

/// <summary><c>list</c>: what the loaded plugins offer.</summary>
internal static class ListCommand
{
    private static readonly Dictionary<string, Action<PartCatalog, TextWriter>> Lists = new()
    {
        ["plugins"] = Plugins,
        ["models"] = (catalog, output) => Parts(catalog, PartKind.OfModels, output),
        ["steps"] = (catalog, output) => Parts(catalog, [PartKind.Step], output),
        ["substances"] = Substances,
        ["instruments"] = (catalog, output) => Parts(catalog, [.. PartKind.All.Except(PartKind.OfModels).Except([PartKind.Step])], output),
    };

    public static Verb Create()
    {
        var what = new Argument<string?>("what")
        {
            Description = $"{string.Join(", ", Lists.Keys)}; every part if left out",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new Verb(new Command("list", "List plugins, models, steps, substances or instruments") { what }, (parsed, session) =>
        {
            if (parsed.GetValue(what) is not { } name)
                Parts(session.Catalog, PartKind.All, session.Output);
            else if (Lists.TryGetValue(name, out var list))
                list(session.Catalog, session.Output);
            else
                throw Session.Refusal($"there is no list of '{name}'; {Spelling.Hint(name, Lists.Keys)}");
            return ExitStatus.Done;
        });
    }

    private static void Plugins(PartCatalog catalog, TextWriter output) =>
        Terminal.Table(
            output,
            ["plugin", "version", "parts"],
            catalog.Plugins.Select(plugin =>
                new[]
                {
                    plugin.Name,
                    plugin.Version.Split('+')[0],
                    string.Join(
                        ", ",
                        catalog.Parts.Where(part => catalog.PluginOf(part) == plugin.Name).Select(part => part.Id).Distinct()
                    ),
                }
            )
        );

    private static void Parts(PartCatalog catalog, IReadOnlyList<PartKind> kinds, TextWriter output) =>
        Terminal.Table(
            output,
            ["kind", "id", "plugin", "summary"],
            kinds.SelectMany(kind =>
                catalog.OfKind(kind).Select(part => new[] { kind.Name, part.Id, catalog.PluginOf(part), part.Summary })
            )
        );

    private static void Substances(PartCatalog catalog, TextWriter output)
    {
        var library = new ParameterLibrary([.. catalog.Library]);
        Terminal.Table(
            output,
            ["substance", "kind", "has parameters for", "also answers to"],
            library
                .Names.InLibrary.OrderBy(library.Names.KindOf)
                .ThenBy(name => name, StringComparer.OrdinalIgnoreCase)
                .Select(name =>
                {
                    var entries = library.EntriesOf(ParameterKey.Parse(name, library.Names)).ToList();
                    var parts = entries.SelectMany(entry => entry.ForParts).Distinct().Order(StringComparer.Ordinal);
                    return new[]
                    {
                        name,
                        library.Names.KindOf(name) ?? "",
                        string.Join(", ", parts),
                        string.Join("; ", entries.SelectMany(entry => entry.Aliases)),
                    };
                })
        );
    }
}
