using System.Composition;
using System.Reflection;
using System.Runtime.Loader;
using Serilog;

namespace PolySorb.Engine.Catalog;

/// <summary>
/// Makes sure that a plugin runs on the libraries that it was built with. Where one is missing from its folder, .NET
/// would use the program's copy of any later version in silence, or fail in the middle of a run.
/// </summary>
internal static class PluginDependencies
{
    private static readonly Lazy<Dictionary<string, string>> OfProgram = new(FindProgramAssemblies);

    /// <summary>Without the attributes' assembly a plugin's exports vanish. Serilog is shared only for a logger to be imported.</summary>
    public static List<AssemblyName> SharedWith(PluginManifest manifest)
    {
        List<AssemblyName> shared = [typeof(Part).Assembly.GetName(), typeof(ExportAttribute).Assembly.GetName()];
        var serilog = typeof(ILogger).Assembly.GetName();
        if (
            manifest.HasImports
            && manifest.References.Any(reference => reference.Name == serilog.Name && reference.Version <= serilog.Version)
        )
            shared.Add(serilog);
        return shared;
    }

    /// <exception cref="PluginFaultException">An assembly that the plugin itself uses is missing.</exception>
    public static void RequireDirect(string file, PluginManifest manifest)
    {
        foreach (var reference in Own(manifest.References, manifest))
        {
            if (PathOf(reference, file) is null && ProgramVersion(reference) != reference.Version)
                throw Missing(manifest, reference);
        }
    }

    /// <summary>What its libraries use in turn may be optional, so only a swap for another version is refused.</summary>
    public static void RequireIndirect(string file, PluginManifest manifest)
    {
        var seen = new HashSet<string?>();
        var waiting = new Queue<AssemblyName>(Own(manifest.References, manifest));
        while (waiting.TryDequeue(out var reference))
        {
            if (!seen.Add(reference.Name))
                continue;
            if (PathOf(reference, file) is { } path)
                Own(PluginManifest.Read(path).References, manifest).ForEach(waiting.Enqueue);
            else if (ProgramVersion(reference) is { } version && version != reference.Version)
                throw Missing(manifest, reference);
        }
    }

    private static List<AssemblyName> Own(IEnumerable<AssemblyName> references, PluginManifest manifest)
    {
        var shared = SharedWith(manifest);
        return
        [
            .. references.Where(reference => !IsOfPlatform(reference.Name ?? "") && !shared.Exists(other => other.Name == reference.Name)),
        ];
    }

    /// <summary>Their later versions are promised to work in place of earlier ones.</summary>
    private static bool IsOfPlatform(string name) =>
        name is "System" or "mscorlib" or "netstandard"
        || name.StartsWith("System.", StringComparison.Ordinal)
        || (name.Split('.')[0] is "Microsoft" or "PolySorb" && OfProgram.Value.ContainsKey(name));

    private static string? PathOf(AssemblyName reference, string pluginFile)
    {
        var beside = Path.Combine(Path.GetDirectoryName(pluginFile)!, reference.Name + ".dll");
        return File.Exists(beside) ? beside : new AssemblyDependencyResolver(pluginFile).ResolveAssemblyToPath(reference);
    }

    private static Version? ProgramVersion(AssemblyName reference) =>
        OfProgram.Value.TryGetValue(reference.Name ?? "", out var path) ? AssemblyName.GetAssemblyName(path).Version : null;

    private static Dictionary<string, string> FindProgramAssemblies()
    {
        var assemblies = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var path in (AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") as string ?? "").Split(Path.PathSeparator))
            assemblies[Path.GetFileNameWithoutExtension(path)] = path;
        return assemblies;
    }

    private static PluginFaultException Missing(PluginManifest manifest, AssemblyName reference) =>
        new(Plugin.ShortName(manifest.AssemblyName), $"its dependency {reference.Name} {reference.Version} is missing from its folder");
}
