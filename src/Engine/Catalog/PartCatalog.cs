using System.Diagnostics;
using System.Reflection;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Json;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Steps;

namespace PolySorb.Engine;

/// <summary>The parts and parameter libraries that studies can use: the standard steps, and what plugins add.</summary>
public sealed class PartCatalog
{
    private const string BuiltIn = "Engine";
    private readonly List<Plugin> plugins = [];
    private readonly List<(Part Part, string Plugin)> parts =
    [
        .. StandardSteps.All.Append<Part>(new Journal.JournalReader()).Select(part => (part, BuiltIn)),
    ];

    /// <summary>The plugins that were added.</summary>
    public IReadOnlyList<PluginInfo> Plugins => [.. plugins.Select(plugin => plugin.Info)];

    /// <summary>Every part.</summary>
    public IReadOnlyList<Part> Parts => [.. parts.Select(entry => entry.Part)];

    internal IEnumerable<LibraryEntry> Library => plugins.SelectMany(plugin => plugin.Library);

    /// <summary>Adds a plugin's parts and parameters, all or none.</summary>
    /// <returns>This catalog.</returns>
    /// <exception cref="PluginException">The plugin is broken, or takes an id that another has.</exception>
    public PartCatalog Add(Assembly plugin) => Add(Plugin.Compose(plugin));

    /// <summary>Adds a part of the calling program's own.</summary>
    /// <returns>This catalog.</returns>
    /// <exception cref="PluginException">Its id is taken.</exception>
    public PartCatalog Add(Part part)
    {
        Register([part], part.GetType().Assembly.GetName().Name ?? "");
        return this;
    }

    internal PartCatalog Add(Plugin plugin)
    {
        if (plugins.Any(loaded => loaded.Info.Name.Equals(plugin.Info.Name, StringComparison.OrdinalIgnoreCase)))
            throw new PluginException(plugin.Info.Name, "a plugin of this name is already loaded, so this one is a duplicate");
        Register(plugin.Parts, plugin.Info.Name);
        plugins.Add(plugin);
        return this;
    }

    internal IEnumerable<Part> OfKind(PartKind kind) => Parts.Where(kind.Includes).OrderBy(part => part.Id, StringComparer.Ordinal);

    internal Part? Find(PartKind kind, string id) =>
        parts
            .Select(entry => entry.Part)
            .FirstOrDefault(part => kind.Includes(part) && part.Id.Equals(id, StringComparison.OrdinalIgnoreCase));

    internal Part Require(PartKind kind, SettingValue id) =>
        Find(kind, id.Text())
        ?? throw id.Error(
            $"no loaded plugin has the {kind.Noun} '{id.Text()}'; {Spelling.Hint(id.Text(), OfKind(kind).Select(part => part.Id))}"
        );

    internal string PluginOf(Part part) => parts.First(entry => entry.Part == part).Plugin;

    /// <summary>The error as the fault of the plugin whose code was running, or null where none was.</summary>
    internal PluginException? Blame(Exception error) =>
        new StackTrace(error)
            .GetFrames()
            .Select(frame => frame.GetMethod()?.DeclaringType)
            .Select(type =>
                plugins.FirstOrDefault(plugin => plugin.Assembly == type?.Assembly) is { } plugin
                    ? new PluginException(
                        plugin.Info.Name,
                        $"{type!.Name} failed with {error.GetType().Name}: {error.Message.Trim()}",
                        error
                    )
                    : null
            )
            .FirstOrDefault(blamed => blamed is not null);

    private void Register(IReadOnlyList<Part> added, string plugin)
    {
        var all = parts.Concat(added.Select(part => (Part: part, Plugin: plugin))).ToList();
        foreach (var part in added)
        {
            var kind = PartKind.Of(part);
            var (first, owner) = all.First(entry =>
                kind.Includes(entry.Part) && entry.Part.Id.Equals(part.Id, StringComparison.OrdinalIgnoreCase)
            );
            if (first != part)
                throw new PluginException(plugin, $"its {kind.Noun} '{part.Id}' is a duplicate: '{owner}' already has that id");
        }

        parts.AddRange(added.Select(part => (part, plugin)));
    }
}
