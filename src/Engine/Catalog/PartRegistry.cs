using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using PolySorb.Engine.Parameters;
using Serilog;

namespace PolySorb.Engine.Catalog;

/// <summary>
/// Every part by its kind and id. Asking for a part loads its plugin; one that then proves broken is skipped with a warning.
/// </summary>
internal sealed class PartRegistry(ILogger logger, Action<string> warn)
{
    private readonly List<Source> sources = [];

    /// <summary>Those that are not known to be broken.</summary>
    public IReadOnlyList<Plugin> Plugins =>
        [.. sources.Where(source => source.Fault is null).Select(source => source.Plugin).OfType<Plugin>()];

    public IEnumerable<LibraryEntry> Library => Plugins.SelectMany(plugin => plugin.Library);

    public IEnumerable<LibraryEntry> WholeLibrary => Plugins.SelectMany(plugin => plugin.WholeLibrary);

    public IEnumerable<string> Ids => sources.SelectMany(source => source.Names).Select(name => name.Id);

    /// <summary>Loads each plugin as the enumeration reaches it.</summary>
    public IEnumerable<Part> Parts => PartsOf(PartKind.All);

    public static string Skipped(PluginFaultException fault, string? folder) =>
        $"the plugin '{fault.Plugin}' {(folder is null ? "" : $"in {folder} ")}was not loaded: {fault.Cause}";

    /// <exception cref="PluginFaultException">It is broken, or its name or one of its ids is taken. Nothing was added.</exception>
    public void Add(Plugin plugin)
    {
        if (Plugins.Any(other => other.Name.Equals(plugin.Name, StringComparison.OrdinalIgnoreCase)))
            throw new PluginFaultException(plugin.Name, "a plugin of this name is already loaded, so this one is a duplicate");
        var source = new Source(plugin.Name, plugin);
        if (plugin.PartNames is null)
            source.Parts = plugin.Compose(logger);
        if (source.Names.Count + plugin.Library.Count == 0)
            throw new PluginFaultException(plugin.Name, "it has no class marked [ExportPart] and no parameter library");
        Register(source);
    }

    /// <summary>Parts that are already built.</summary>
    public void Add(string owner, params IReadOnlyList<Part> parts) => Register(new Source(owner, null) { Parts = parts });

    /// <summary>Loads only the plugins that have such parts, each as the enumeration reaches it.</summary>
    public IEnumerable<Part> PartsOf(params IReadOnlyList<PartKind> kinds) =>
        sources
            .Where(source => source.Names.Any(name => kinds.Contains(name.Kind)))
            .SelectMany(Load)
            .Where(part => kinds.Contains(PartKind.Of(part)));

    public IEnumerable<Part> OfKind(PartKind kind) => PartsOf(kind).OrderBy(part => part.Id, StringComparer.Ordinal);

    public Part? Find(PartKind kind, string id) =>
        SourceOf(kind, id) is { } source ? Load(source).FirstOrDefault(part => PartName.Of(part).Is(kind, id)) : null;

    public Part Require(PartKind kind, SettingValue id)
    {
        if (Find(kind, id.Text()) is { } part)
            return part;
        if (SourceOf(kind, id.Text())?.Fault is { } fault)
            throw id.Error($"the {kind.Noun} '{id.Text()}' cannot be used, because {Skipped(fault, null)}");
        var ids = sources.SelectMany(source => source.Names).Where(name => name.Kind == kind).Select(name => name.Id);
        throw id.Error(
            $"no loaded plugin has the {kind.Noun} '{id.Text()}'; {Spelling.Hint(id.Text(), ids.Order(StringComparer.Ordinal))}"
        );
    }

    public PartOrigin OriginOf(Part part)
    {
        var source = sources.First(source => source.Parts?.Contains(part) == true);
        var isShipped = source.Plugin?.IsShipped ?? source == sources[0];
        return new PartOrigin(part, source.Name, isShipped);
    }

    /// <summary>Runs plugins' code, and names the plugin if it fails in a way that its contract does not allow.</summary>
    public T Guarded<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (!IsAllowed(error) && Blame(error) is { } fault)
        {
            throw fault;
        }
    }

    private static bool IsAllowed(Exception error) =>
        error is InputException or NoSolutionException or OperationCanceledException or PluginFaultException or NotYetComputedException;

    private PluginFaultException? Blame(Exception error)
    {
        foreach (var frame in new StackTrace(error).GetFrames())
        {
            var type = frame.GetMethod()?.DeclaringType;
            while (type?.DeclaringType is not null && type.IsDefined(typeof(CompilerGeneratedAttribute)))
                type = type.DeclaringType;
            if (type is not null && sources.Find(source => source.Plugin?.Assembly == type.Assembly) is { } culprit)
                return new PluginFaultException(
                    culprit.Name,
                    $"{type.Name} failed with {error.GetType().Name}: {error.Message.Trim()}",
                    error
                );
        }

        return null;
    }

    private Source? SourceOf(PartKind kind, string id) => sources.Find(source => source.Names.Any(name => name.Is(kind, id)));

    private IReadOnlyList<Part> Load(Source source)
    {
        if (source.Parts is { } loaded)
            return loaded;
        lock (source)
        {
            try
            {
                return source.Parts ??= source.Plugin!.Compose(logger);
            }
            catch (PluginFaultException fault)
            {
                source.Fault = fault;
                warn(Skipped(fault, Path.GetDirectoryName(source.Plugin!.File)));
                return source.Parts = [];
            }
        }
    }

    private void Register(Source added)
    {
        foreach (var (index, (kind, id)) in added.Names.Index())
        {
            var owner = added.Names.Take(index).Any(name => name.Is(kind, id)) ? added : SourceOf(kind, id);
            if (owner is not null)
                throw new PluginFaultException(added.Name, $"its {kind.Noun} '{id}' is a duplicate: '{owner.Name}' already has that id");
        }

        sources.Add(added);
    }

    /// <summary>A plugin, or parts that came without one. The first source is the engine.</summary>
    private sealed class Source(string name, Plugin? plugin)
    {
        public string Name => name;

        public Plugin? Plugin => plugin;

        public IReadOnlyList<PartName> Names => field ??= plugin?.PartNames ?? [.. Parts!.Select(PartName.Of)];

        /// <summary>Null until they are needed.</summary>
        public IReadOnlyList<Part>? Parts { get; set; }

        public PluginFaultException? Fault { get; set; }
    }
}
