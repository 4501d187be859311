using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins.Loader;

namespace PolySorb.Engine.Catalog;

/// <summary>Finds plugins in folders. Each is loaded, when it is needed, into a context of its own.</summary>
internal static class PluginFolders
{
    private const string DependencyFile = ".deps.json";

    private static readonly ConcurrentDictionary<string, Lazy<Assembly>> OfProgram = new();

    public static string ProgramFolder => Path.Combine(AppContext.BaseDirectory, "plugins");

    /// <summary>A root that is itself a plugin's project or its output counts as that plugin.</summary>
    public static IEnumerable<string> PluginsIn(string root) =>
        Directory.EnumerateFiles(root, "*" + DependencyFile).Concat(Directory.EnumerateFiles(root, "*.csproj")).Any()
            ? [root]
            : Directory.EnumerateDirectories(root).Where(folder => !Path.GetFileName(folder).StartsWith('.')).Order(StringComparer.Ordinal);

    /// <exception cref="PluginFaultException">The folder holds no plugin that can be used.</exception>
    public static Plugin Open(string folder) => Plugin.Attempt(Path.GetFileName(folder), () => Read(folder));

    /// <summary>A plugin that is a dependency of the program itself, so that it is loaded as the program's other assemblies are.</summary>
    public static Plugin OpenBeside(Assembly neighbour, string assemblyName)
    {
        var context = AssemblyLoadContext.GetLoadContext(neighbour)!;
        var file = Path.Combine(Path.GetDirectoryName(neighbour.Location) ?? "", assemblyName + ".dll");
        return Plugin.Attempt(Plugin.ShortName(assemblyName), () =>
            neighbour.Location.Length > 0 && File.Exists(file)
                ? new Plugin(PluginManifest.Read(file), file, () => context.LoadFromAssemblyPath(file))
                : Plugin.Of(context.LoadFromAssemblyName(new AssemblyName(assemblyName)))
        );
    }

    /// <summary>The program's own plugins do not change while it runs, so each is loaded only once.</summary>
    public static Assembly Load(string file, PluginManifest manifest) =>
        file.StartsWith(ProgramFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            ? OfProgram.GetOrAdd(file, new Lazy<Assembly>(() => LoadAnew(file, manifest))).Value
            : LoadAnew(file, manifest);

    private static Plugin Read(string folder)
    {
        var name = Path.GetFileName(folder);
        var file = MainAssembly(folder)
            ?? throw new PluginFaultException(
                name,
                $"its folder has no {name}.dll, nor one assembly with a {DependencyFile} file; has it been built?"
            );
        var manifest = PluginManifest.Read(file);
        var plugin = new Plugin(manifest, file, () => Load(file, manifest));
        PluginDependencies.RequireDirect(file, manifest);
        return plugin;
    }

    private static Assembly LoadAnew(string file, PluginManifest manifest)
    {
        PluginDependencies.RequireIndirect(file, manifest);

        // The builder is used directly because PluginLoader parses the host's runtime configuration anew for every plugin.
        var builder = new AssemblyLoadContextBuilder().SetMainAssemblyPath(file);
        foreach (var shared in PluginDependencies.SharedWith(manifest))
            builder.PreferDefaultLoadContextAssembly(shared);
        return builder.Build().LoadFromAssemblyPath(file);
    }

    private static string? MainAssembly(string folder)
    {
        if (File.Exists(folder))
            return folder;
        var output = Path.Combine(folder, "bin");
        if (Directory.GetFiles(folder, "*.csproj") is [var project] && Directory.Exists(output))
        {
            var builds = Directory.GetFiles(output, Path.GetFileNameWithoutExtension(project) + ".dll", SearchOption.AllDirectories);
            return builds.MaxBy(File.GetLastWriteTimeUtc);
        }

        var name = Path.GetFileName(folder);
        List<string> candidates = [Path.Combine(folder, $"{name}.dll"), Path.Combine(folder, $"PolySorb.{name}.dll")];
        if (Directory.GetFiles(folder, "*" + DependencyFile) is [var dependencies])
            candidates.Add(dependencies[..^DependencyFile.Length] + ".dll");
        if (Directory.GetFiles(folder, "*.dll") is [var only])
            candidates.Add(only);
        return candidates.Find(File.Exists);
    }
}
