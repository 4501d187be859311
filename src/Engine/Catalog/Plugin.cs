using System.Reflection;
using PolySorb.Data.Files;
using PolySorb.Data.Json;
using PolySorb.Engine.Drivers;
using PolySorb.Engine.Parameters;
using Serilog;

namespace PolySorb.Engine.Catalog;

/// <summary>What one assembly offers: parameter libraries, and parts whose code is loaded when the first of them is needed.</summary>
internal sealed class Plugin
{
    private const string Prefix = "PolySorb.";

    private static readonly string? OwnCompany = typeof(Plugin).Assembly.GetCustomAttribute<AssemblyCompanyAttribute>()?.Company;

    private readonly PluginManifest manifest;
    private readonly Func<Assembly> load;
    private readonly LibraryOwner owner;

    /// <exception cref="PluginFaultException">Its contract or one of its libraries cannot be used.</exception>
    public Plugin(PluginManifest manifest, string? file, Func<Assembly> load)
    {
        this.manifest = manifest;
        this.load = load;
        File = file;
        Name = ShortName(manifest.AssemblyName);
        IsShipped = manifest.Company == OwnCompany;
        RequireKnownContract();
        owner = new LibraryOwner(Name, IsShipped);
        foreach (var (set, pairs) in manifest.PairsOfSets)
            owner.PairsOfSets[set] = new(() => Read([pairs]));
        Library = Read(manifest.Libraries.OrderBy(library => library.Name, StringComparer.Ordinal));
    }

    public string Name { get; }

    public string Version => manifest.Version;

    /// <summary>Its assembly on disk; null for one that exists only in memory.</summary>
    public string? File { get; }

    /// <summary>Whether it comes with PolySorb, so that its tests have made the checks that a run makes of other plugins.</summary>
    public bool IsShipped { get; }

    public string? Sha256 => field ??= System.IO.File.Exists(File) ? UserFile.Sha256(File, File) : null;

    public IReadOnlyList<LibraryEntry> Library { get; }

    /// <summary>With the pairs that are otherwise read only when their set is in use.</summary>
    public IEnumerable<LibraryEntry> WholeLibrary => Library.Concat(owner.PairsOfSets.Values.SelectMany(pairs => pairs.Value));

    /// <summary>Null where only its code can tell.</summary>
    public IReadOnlyList<PartName>? PartNames =>
        manifest.Parts is { } inCode
            ? [.. inCode, .. manifest.Descriptions.Select(file => new PartName(PartKind.Instrument, IdOf(file.Name)))]
            : null;

    /// <summary>Null until its code is loaded.</summary>
    public Assembly? Assembly { get; private set; }

    public static string ShortName(string assemblyName) =>
        assemblyName.StartsWith(Prefix, StringComparison.Ordinal) ? assemblyName[Prefix.Length..] : assemblyName;

    public static Plugin Of(Assembly assembly) => new(PluginManifest.Of(assembly), assembly.Location, () => assembly);

    /// <summary>Turns whatever goes wrong into the plugin's fault.</summary>
    public static T Attempt<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is not PluginFaultException)
        {
            var cause = (error as ReflectionTypeLoadException)?.LoaderExceptions.FirstOrDefault() ?? error.GetBaseException();
            var text = cause is BadImageFormatException ? "its file is corrupt, or not a .NET assembly" : cause.Message;
            throw new PluginFaultException(name, text.Trim().ReplaceLineEndings(" "), error);
        }
    }

    /// <summary>Loads its code, and builds its parts.</summary>
    /// <exception cref="PluginFaultException">Any of them is broken.</exception>
    public List<Part> Compose(ILogger logger) => Attempt(Name, () => BuildParts(logger));

    private static string IdOf(string description) => description[..^DescribedPart.Suffix.Length];

    private List<Part> BuildParts(ILogger logger)
    {
        Assembly = load();
        var parts = new Composition(logger.ForContext("Plugin", Name)).PartsOf(Assembly, manifest);
        foreach (var (name, text) in manifest.Descriptions)
            parts.Add(new DescribedPart(IdOf(name), JsonFile.Parse(text, $"{Name}/{name}")));
        parts.ForEach(CheckDeclarations);
        return parts;
    }

    private List<LibraryEntry> Read(IEnumerable<Resource> files)
    {
        var entries = new List<LibraryEntry>();
        foreach (var (name, text) in files)
            entries.AddRange(Attempt(Name, () => ReadLibrary(JsonFile.Parse(text, $"{Name}/{name}"))));
        return entries.ConvertAll(entry => entry with { Owner = owner });
    }

    /// <summary>The tests check the form of our own libraries, so that each start need not.</summary>
    private IReadOnlyList<LibraryEntry> ReadLibrary(JsonValue root) => IsShipped ? LibraryFile.EntriesOf(root) : LibraryFile.Read(root);

    private void RequireKnownContract()
    {
        var ours = typeof(Part).Assembly.GetName();
        var theirs = manifest.References.FirstOrDefault(reference => reference.Name == ours.Name)?.Version;
        if (theirs is null || theirs <= ours.Version)
            return;
        var versions = $"{ours.Name} {theirs.ToString(3)}; this is {ours.Version?.ToString(3)}";
        throw new PluginFaultException(Name, $"it was built for a newer contract ({versions}). Update PolySorb");
    }

    private void CheckDeclarations(Part part)
    {
        if (string.IsNullOrWhiteSpace(part.Id) || part.Summary is null)
            throw new PluginFaultException(Name, $"{part.GetType().Name} has no id or no summary");
        var quantities = part is ObservablePart observable ? observable.Quantities : [];
        if (part.Parameters is null || part.Settings is null || quantities is null)
            throw new PluginFaultException(Name, $"'{part.Id}' declares null where a list belongs");
        foreach (var parameter in part.Parameters)
            RequireUnit(part, parameter.Name, parameter.Unit);
        foreach (var setting in part.Settings)
            RequireUnit(part, setting.Name, setting.Unit);
        foreach (var quantity in quantities)
            RequireUnit(part, quantity.Name, quantity.Unit);
    }

    private void RequireUnit(Part part, string key, string unit)
    {
        if (!Unit.TryParse(unit, out _))
            throw new PluginFaultException(Name, $"'{part.Id}' declares '{key}' in '{unit}', which is not a known unit");
    }
}
