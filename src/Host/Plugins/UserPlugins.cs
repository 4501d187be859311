using PolySorb.Engine;
using PolySorb.Engine.Catalog;

namespace PolySorb.Host.Plugins;

/// <summary>The user's own folder of plugins, and the folders that the environment names.</summary>
internal static class UserPlugins
{
    public const string HomeVariable = "POLYSORB_HOME",
        FoldersVariable = "POLYSORB_PLUGINS";

    public static string Folder =>
        Path.Combine(
            Environment.GetEnvironmentVariable(HomeVariable) is { Length: > 0 } home
                ? home
                : Path.Combine(
                    Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
                    "PolySorb"
                ),
            "plugins"
        );

    public static IReadOnlyList<string> FromEnvironment =>
        Environment.GetEnvironmentVariable(FoldersVariable)?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];

    public static IReadOnlyList<string> Installed =>
        Directory.Exists(Folder) ? [.. PluginFolders.PluginsIn(Folder).Select(folder => Path.GetFileName(folder))] : [];

    /// <summary>Copies a plugin in, in place of one of the same name, once it has been seen to load beside all the others.</summary>
    /// <exception cref="PluginException">It does not, and nothing was changed.</exception>
    public static Plugin Add(string source)
    {
        var plugin = PluginFolders.Open(Path.TrimEndingDirectorySeparator(Path.GetFullPath(source)));
        var name = plugin.Info.Name;
        if (name != Path.GetFileName(name) || name.StartsWith('.'))
            throw new PluginException(name, "its assembly's name cannot be that of a folder");
        var others = Installed.Where(other => other != name).Select(other => Path.Combine(Folder, other));
        PluginFolders.LoadEach(PluginFolders.PluginsIn(PluginFolders.BuiltIn).Concat(others), _ => { }).Add(plugin);

        var (built, staging, target) = (
            Path.GetDirectoryName(plugin.Assembly.Location)!,
            Path.Combine(Folder, $".{name}.new"),
            Path.Combine(Folder, name)
        );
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
        return plugin;
    }

    /// <summary>Returns false where the user's folder has no plugin of that name.</summary>
    public static bool Remove(string name)
    {
        if (Installed.FirstOrDefault(installed => installed.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } found)
            return false;
        Directory.Delete(Path.Combine(Folder, found), recursive: true);
        return true;
    }
}
