using System.CommandLine;
using PolySorb.Engine;

namespace PolySorb.Host.Commands;

/// <summary><c>plugin add</c> and <c>plugin remove</c>.</summary>
internal static class PluginCommand
{
    public static Verb Add()
    {
        var source = new Argument<string>("path") { Description = "A built project's folder, the folder of its output, or its .dll" };
        return new Verb(new Command("add", "Copy a plugin to your own plugin folder") { source }, (parsed, session) =>
        {
            var path = parsed.GetRequiredValue(source);
            if (!Path.Exists(path))
                throw Session.Refusal($"there is no folder or file '{path}'");
            var (name, ids) = UserPlugins.Add(path);
            session.Say(
                $"Added '{name}' to {UserPlugins.Folder}, with: {string.Join(", ", ids.DefaultIfEmpty("parameters"))}"
            );
            return ExitStatus.Done;
        });
    }

    public static Verb Remove()
    {
        var name = new Argument<string>("name") { Description = "As 'list plugins' shows it" };
        return new Verb(new Command("remove", "Delete a plugin from your own plugin folder") { name }, (parsed, session) =>
        {
            var plugin = parsed.GetRequiredValue(name);
            if (!UserPlugins.Remove(plugin))
                throw Session.Refusal($"{UserPlugins.Folder} has no plugin '{plugin}'; {Spelling.Hint(plugin, UserPlugins.Installed)}");
            session.Say($"Removed '{plugin}'.");
            return ExitStatus.Done;
        });
    }
}
