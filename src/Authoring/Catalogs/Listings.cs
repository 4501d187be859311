using PolySorb.Engine.Catalog;
using PolySorb.Engine.Parameters;
using PolySorb.Reporting;

namespace PolySorb.Authoring;

/// <summary>What the loaded plugins offer.</summary>
internal static class Listings
{
    private static readonly Dictionary<string, Action<PartRegistry, TextWriter>> Lists = new()
    {
        ["plugins"] = Plugins,
        ["models"] = (catalog, output) => Parts(catalog, [PartKind.Preset, .. PartKind.OfModels], output),
        ["steps"] = (catalog, output) => Parts(catalog, [PartKind.Step], output),
        ["observables"] = (catalog, output) => Parts(catalog, [PartKind.Observable], output),
        ["substances"] = Substances,
        ["instruments"] = (catalog, output) => Parts(catalog, [PartKind.Instrument, PartKind.Reader], output),
    };

    public static void Write(string? name, PartRegistry catalog, TextWriter output)
    {
        if (name is null)
            Parts(catalog, PartKind.All, output);
        else if (Lists.TryGetValue(name, out var list))
            list(catalog, output);
        else
            throw Refusal.Of($"there is no list of '{name}'; {Spelling.Hint(name, Lists.Keys)}");
    }

    private static void Plugins(PartRegistry catalog, TextWriter output) =>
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
                        catalog.Parts.Where(part => catalog.OriginOf(part).Plugin == plugin.Name).Select(part => part.Id).Distinct()
                    ),
                }
            )
        );

    private static void Parts(PartRegistry catalog, IReadOnlyList<PartKind> kinds, TextWriter output) =>
        Terminal.Table(
            output,
            ["kind", "id", "plugin", "summary"],
            kinds.SelectMany(kind =>
                catalog.OfKind(kind).Select(part => new[] { kind.Name, part.Id, catalog.OriginOf(part).Plugin, part.Summary })
            )
        );

    private static void Substances(PartRegistry catalog, TextWriter output)
    {
        var library = new ParameterLibrary([.. catalog.Library]);
        Terminal.Table(
            output,
            ["substance", "kind", "has parameters for", "other names"],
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
