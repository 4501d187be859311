using System.Collections.Concurrent;
using System.Reflection;
using Newtonsoft.Json.Linq;
using PolySorb.Data.Journals;
using PolySorb.Data.Json;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Steps;
using Serilog;

namespace PolySorb.Engine;

/// <summary>The parts and parameter libraries that models and studies can use: the standard steps, and what plugins add.</summary>
/// <remarks>Add everything first. After that it may be used from several threads.</remarks>
public sealed class PartCatalog
{
    /// <summary>The plugins that are installed with the engine, so that every catalog has the standard steps.</summary>
    private static readonly string[] StandardPlugins = ["PolySorb.GlassTransition", "PolySorb.RawSignals", "PolySorb.Transport"];

    private readonly ConcurrentQueue<string> warnings = new();

    /// <summary>Starts with the standard steps, and with no models.</summary>
    public PartCatalog()
        : this(Serilog.Core.Logger.None) { }

    /// <summary>The same, with a logger that parts can import, and that is told of each warning.</summary>
    public PartCatalog(ILogger logger)
        : this(logger, StandardPlugins) { }

    internal PartCatalog(ILogger logger, IEnumerable<string> standardPlugins)
    {
        Logger = logger;
        Registry = new PartRegistry(logger, Warn);
        Registry.Add("Engine", [.. EngineParts.All, new JournalReader()]);
        foreach (var name in standardPlugins)
            AddOrWarn(() => PluginFolders.OpenBeside(typeof(PartCatalog).Assembly, name), folder: null);
    }

    /// <summary>Raised for each new entry of <see cref="Warnings"/>, on any thread.</summary>
    public event Action<string>? Warned;

    /// <summary>The folder of plugins beside the running program.</summary>
    public static string ProgramFolder => PluginFolders.ProgramFolder;

    /// <summary>The plugins that were added.</summary>
    public IReadOnlyList<PluginInfo> Plugins => [.. Registry.Plugins.Select(Describe)];

    /// <summary>Every part. This loads every plugin.</summary>
    public IReadOnlyList<Part> Parts => [.. Registry.Parts];

    /// <summary>Which plugins were skipped so far, and why. A plugin's code can only fail once one of its parts is needed.</summary>
    public IReadOnlyList<string> Warnings => [.. warnings];

    internal PartRegistry Registry { get; }

    private ILogger Logger { get; }

    /// <summary>Adds a plugin's parts and parameters, all or none.</summary>
    /// <returns>This catalog.</returns>
    /// <exception cref="PluginException">The plugin is broken, or takes an id that another has.</exception>
    public PartCatalog Add(Assembly plugin)
    {
        var name = plugin.GetName().Name ?? "";
        var isAlreadyThere = StandardPlugins.Contains(name) && Registry.Plugins.Any(other => other.Name == Plugin.ShortName(name));
        return isAlreadyThere ? this : Change(() => Registry.Add(Plugin.Attempt(Plugin.ShortName(name), () => Plugin.Of(plugin))));
    }

    /// <summary>Adds a part of the calling program's own, and fills its imports.</summary>
    /// <returns>This catalog.</returns>
    /// <exception cref="PluginException">Its id is taken.</exception>
    public PartCatalog Add(Part part)
    {
        new Composition(Logger).SatisfyImports(part);
        return Change(() => Registry.Add(part.GetType().Assembly.GetName().Name ?? "", part));
    }

    /// <summary>
    /// Adds the plugins in a folder that has a folder for each, or that is itself a plugin's project or output. One that is
    /// broken, or whose name or ids are taken, is skipped with a warning. No plugin's code is loaded until it is needed.
    /// </summary>
    /// <returns>This catalog.</returns>
    /// <exception cref="DirectoryNotFoundException">There is no such folder.</exception>
    public PartCatalog AddFolder(string folder) => AddEach(PluginFolders.PluginsIn(folder));

    /// <summary>Loads every plugin and checks its libraries. What is wrong goes to <see cref="Warnings"/>.</summary>
    public void CheckPlugins()
    {
        _ = Parts;
        foreach (var warning in LibraryCheck.Warnings([.. Registry.WholeLibrary], Registry, _ => true))
            Warn(warning);
    }

    /// <summary>A model with the library's values, from the ids of its parts. It needs only those that its questions use.</summary>
    /// <exception cref="InputException">A part is unknown, or they do not go together.</exception>
    public IModel Model(
        string? eos = null,
        string? sorption = null,
        string? diffusion = null,
        string? mixing = null,
        string? gasPhase = null
    )
    {
        var slots = new JObject
        {
            ["eos"] = eos,
            ["sorption"] = sorption,
            ["diffusion"] = diffusion,
            ["mixing"] = mixing,
            ["gasPhase"] = gasPhase,
        };
        return ReadModel(new JsonValue(new JObject(slots.Properties().Where(slot => (string?)slot.Value is not null)), null));
    }

    /// <summary>A model as a study would have it under <c>models</c>, for parts with options, named sets and tables.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public IModel ParseModel(string json) => ReadModel(JsonFile.Parse(json, "model"));

    internal static PluginInfo Describe(Plugin plugin) => new(plugin.Name, plugin.Version) { Sha256 = plugin.Sha256 };

    internal IModel ReadModel(SettingValue json)
    {
        var library = new ParameterLibrary([.. Registry.Library]);
        var reader = new ModelReader(Registry, library, name => throw name.Error("only a study has data sets"));
        return Guarded(() => new Model(reader.Read("model", json)).Recording(new Usage()));
    }

    /// <summary>Runs code that calls parts. Whatever a plugin does wrong leaves it as a <see cref="PluginException"/>.</summary>
    internal T Guarded<T>(Func<T> action)
    {
        try
        {
            return Registry.Guarded(action);
        }
        catch (PluginFaultException fault)
        {
            throw new PluginException(fault.Plugin, fault.Cause, fault.InnerException);
        }
    }

    internal PartCatalog AddEach(IEnumerable<string> pluginFolders)
    {
        var known = Registry.Plugins.Select(plugin => plugin.File).ToHashSet();
        var folders = pluginFolders.Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).ToList();
        var opened = folders.ConvertAll(folder => Task.Run(() => PluginFolders.Open(folder)));
        foreach (var (folder, opening) in folders.Zip(opened))
            AddOrWarn(opening.GetAwaiter().GetResult, folder, known);
        return this;
    }

    private void AddOrWarn(Func<Plugin> open, string? folder, HashSet<string?>? knownFiles = null)
    {
        try
        {
            var plugin = open();
            if (knownFiles?.Contains(plugin.File) != true)
                Registry.Add(plugin);
        }
        catch (PluginFaultException fault)
        {
            Warn(PartRegistry.Skipped(fault, folder));
        }
    }

    private PartCatalog Change(Action change) =>
        Guarded(() =>
        {
            change();
            return this;
        });

    private void Warn(string warning)
    {
        warnings.Enqueue(warning);
        Logger.Warning("{Warning}", warning);
        Warned?.Invoke(warning);
    }
}
