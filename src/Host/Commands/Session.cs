using PolySorb.Engine;
using PolySorb.Host.Output;
using PolySorb.Host.Plugins;

namespace PolySorb.Host.Commands;

/// <summary>The exit statuses of the study format.</summary>
internal static class ExitStatus
{
    public const int Done = 0,
        OtherFailure = 1,
        WrongInput = 2,
        SomeUnsolved = 3;
}

/// <summary>What one invocation of a command works with.</summary>
internal sealed class Session(TextWriter output, TextWriter errors, IReadOnlyList<string> pluginFolders, CancellationToken cancellation)
{
    private PartCatalog? catalog;

    public TextWriter Output => output;

    public TextWriter Errors => errors;

    public CancellationToken Cancellation => cancellation;

    public List<string> PluginWarnings { get; } = [];

    public PartCatalog Catalog => catalog ??= LoadPlugins();

    public static InputException Refusal(string cause) => new(default, cause);

    public void Say(string line) => output.WriteLine(Terminal.Safe(line));

    public void Warn(string message) => errors.WriteLine(Terminal.Safe($"warning: {message}"));

    private PartCatalog LoadPlugins()
    {
        if (pluginFolders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
            throw Refusal($"--plugins: there is no folder '{missing}'");
        PluginWarnings.AddRange(
            UserPlugins
                .FromEnvironment.Where(folder => !Directory.Exists(folder))
                .Select(folder => $"{UserPlugins.FoldersVariable}: there is no folder '{folder}'")
        );

        // Of two plugins with one name or id the first is kept, so one under development beats its installed copy.
        var loaded = PluginFolders.Load(
            [PluginFolders.BuiltIn, .. pluginFolders, .. UserPlugins.FromEnvironment, UserPlugins.Folder],
            PluginWarnings.Add
        );
        PluginWarnings.ForEach(Warn);
        return loaded;
    }
}
