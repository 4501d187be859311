using PolySorb.Data.Json;
using PolySorb.Engine.Catalog;

namespace PolySorb.Engine;

/// <summary>The user's own folder of plugins, and the folders that the environment names.</summary>
public static class UserPlugins
{
    /// <summary>The environment variable that moves the user's folder.</summary>
    public const string HomeVariable = "POLYSORB_HOME";

    /// <summary>The environment variable that lists further folders of plugins.</summary>
    public const string FoldersVariable = "POLYSORB_PLUGINS";

    /// <summary>The user's folder, which need not exist.</summary>
    public static string Folder
    {
        get
        {
            if (Environment.GetEnvironmentVariable(HomeVariable) is { Length: > 0 } home)
                return Path.Combine(home, "plugins");
            var appData = Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.DoNotVerify
            );
            return Path.Combine(appData, "PolySorb", "plugins");
        }
    }

    /// <summary>The folders in <see cref="FoldersVariable"/>.</summary>
    public static IReadOnlyList<string> FromEnvironment =>
        Environment.GetEnvironmentVariable(FoldersVariable)?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The names of the plugins in the user's folder.</summary>
    public static IReadOnlyList<string> Installed =>
        Directory.Exists(Folder) ? [.. PluginFolders.PluginsIn(Folder).Select(folder => Path.GetFileName(folder))] : [];

    /// <summary>Copies a plugin in, in place of one of the same name, once it has been seen to load beside all the others.</summary>
    /// <returns>Its name, and the ids of its parts.</returns>
    /// <exception cref="PluginException">It does not load, or its library is wrong. Nothing was changed.</exception>
    public static (string Name, IReadOnlyList<string> Ids) Add(string source)
    {
        var catalog = new PartCatalog();
        var plugin = catalog.Guarded(() => PluginFolders.Open(Path.TrimEndingDirectorySeparator(Path.GetFullPath(source))));
        if (Directory.Exists(PartCatalog.ProgramFolder))
            catalog.AddFolder(PartCatalog.ProgramFolder);
        catalog.AddEach(Installed.Where(other => other != plugin.Name).Select(other => Path.Combine(Folder, other)));
        var parts = catalog.Guarded(() => Try(plugin, catalog.Registry));
        Copy(Path.GetDirectoryName(plugin.File)!, plugin.Name);
        return (plugin.Name, [.. parts.Select(part => part.Id)]);
    }

    /// <summary>Deletes a plugin. Returns false where the user's folder has no plugin of that name.</summary>
    public static bool Remove(string name)
    {
        if (Installed.FirstOrDefault(installed => installed.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } found)
            return false;
        Directory.Delete(Path.Combine(Folder, found), recursive: true);
        return true;
    }

    private static List<Part> Try(Plugin plugin, PartRegistry others)
    {
        if (plugin.Name != Path.GetFileName(plugin.Name) || plugin.Name.StartsWith('.'))
            throw new PluginFaultException(plugin.Name, "its assembly's name cannot be that of a folder");
        var parts = plugin.Compose(Serilog.Core.Logger.None);
        others.Add(plugin);
        var problems = new Problems();
        LibraryCheck.Check([.. plugin.WholeLibrary], others, problems);
        return problems.AsException() is { } error ? throw new PluginFaultException(plugin.Name, string.Join("; ", error.Problems)) : parts;
    }

    private static void Copy(string built, string name)
    {
        var staging = Path.Combine(Folder, $".{name}.new");
        var target = Path.Combine(Folder, name);
        if (Directory.Exists(staging))
            Directory.Delete(staging, recursive: true);
        foreach (var file in Directory.GetFiles(built, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(staging, Path.GetRelativePath(built, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        if (Directory.Exists(target))
            Directory.Delete(target, recursive: true);
        Directory.Move(staging, target);
    }
}
