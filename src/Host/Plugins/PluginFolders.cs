using System.Composition;
using System.Reflection;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins.Loader;
using PolySorb.Engine;
using PolySorb.Engine.Catalog;

namespace PolySorb.Host.Plugins;

/// <summary>Finds plugins in folders and loads each into a context of its own.</summary>
internal static class PluginFolders
{
    private const string DependencyFile = ".deps.json";

    public static string BuiltIn => Path.Combine(AppContext.BaseDirectory, "plugins");

    /// <summary>Loads every plugin under the roots, one folder each. A broken one costs a warning and nothing else.</summary>
    public static PartCatalog Load(IEnumerable<string> roots, Action<string> warn) =>
        LoadEach(roots.Where(Directory.Exists).SelectMany(PluginsIn), warn);

    public static PartCatalog LoadEach(IEnumerable<string> pluginFolders, Action<string> warn)
    {
        var folders = pluginFolders.Select(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))).Distinct().ToList();
        var catalog = new PartCatalog();
        foreach (
            var (folder, (plugin, error)) in folders.Zip(Cores.Select(folders.Count, i => TryOpen(folders[i]), CancellationToken.None))
        )
        {
            try
            {
                catalog.Add(plugin ?? throw error!);
            }
            catch (PluginException broken)
            {
                warn($"the plugin '{broken.Plugin}' in {folder} was not loaded: {broken.Cause}");
            }
        }

        return catalog;
    }

    /// <exception cref="PluginException">The folder holds no plugin that can be used.</exception>
    public static Plugin Open(string folder)
    {
        var name = Path.GetFileName(folder);
        try
        {
            var file = MainAssembly(folder)
                ?? throw new PluginException(
                    name,
                    $"its folder has no {name}.dll, nor one assembly with a {DependencyFile} file; has it been built?"
                );

            // Sharing the attribute's assembly matters as much as the contract's: without it a plugin's exports vanish in silence.
            // The builder is used directly because PluginLoader parses the host's runtime configuration anew for every plugin.
            var context = new AssemblyLoadContextBuilder()
                .SetMainAssemblyPath(file)
                .PreferDefaultLoadContextAssembly(typeof(Part).Assembly.GetName())
                .PreferDefaultLoadContextAssembly(typeof(ExportAttribute).Assembly.GetName())
                .Build();
            var assembly = context.LoadFromAssemblyPath(file);
            var plugin = Plugin.Compose(assembly);
            RequireDependencies(context, assembly, plugin.Info.Name);
            return plugin;
        }
        catch (Exception error) when (error is not PluginException)
        {
            throw new PluginException(
                name,
                error is BadImageFormatException
                    ? "its file is corrupt, or not a .NET assembly"
                    : error.Message.Trim().ReplaceLineEndings(" "),
                error
            );
        }
    }

    /// <summary>A root that is itself a plugin's project or its output counts as that plugin.</summary>
    public static IEnumerable<string> PluginsIn(string root) =>
        Directory.EnumerateFiles(root, "*" + DependencyFile).Concat(Directory.EnumerateFiles(root, "*.csproj")).Any()
            ? [root]
            : Directory.EnumerateDirectories(root).Where(folder => !Path.GetFileName(folder).StartsWith('.')).Order(StringComparer.Ordinal);

    private static (Plugin? Plugin, PluginException? Error) TryOpen(string folder)
    {
        try
        {
            return (Open(folder), null);
        }
        catch (PluginException error)
        {
            return (null, error);
        }
    }

    private static string? MainAssembly(string folder)
    {
        if (File.Exists(folder))
            return folder;
        var (name, output) = (Path.GetFileName(folder), Path.Combine(folder, "bin"));
        if (Directory.GetFiles(folder, "*.csproj") is [var project] && Directory.Exists(output))
            return Directory
                .GetFiles(output, Path.GetFileNameWithoutExtension(project) + ".dll", SearchOption.AllDirectories)
                .MaxBy(File.GetLastWriteTimeUtc);

        string[] Only(string pattern) => Directory.GetFiles(folder, pattern) is [var only] ? [only] : [];
        return new[] { Path.Combine(folder, $"{name}.dll"), Path.Combine(folder, $"PolySorb.{name}.dll") }.FirstOrDefault(File.Exists)
            ?? Only("*" + DependencyFile)
                .Select(file => file[..^DependencyFile.Length] + ".dll")
                .Concat(Only("*.dll"))
                .FirstOrDefault(File.Exists);
    }

    /// <summary>A missing library would otherwise show only in the middle of a run.</summary>
    private static void RequireDependencies(AssemblyLoadContext context, Assembly assembly, string name)
    {
        foreach (
            var reference in assembly
                .GetReferencedAssemblies()
                .Where(reference => reference.Name?.StartsWith("System.", StringComparison.Ordinal) != true)
        )
        {
            try
            {
                context.LoadFromAssemblyName(reference);
            }
            catch (IOException)
            {
                throw new PluginException(name, $"its dependency {reference.Name} {reference.Version} is missing from its folder");
            }
        }
    }
}
