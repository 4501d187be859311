using PolySorb.Engine;
using PolySorb.Reporting;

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
    : IDisposable
{
    public TextWriter Output => output;

    public TextWriter Errors => errors;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Set by a command that keeps a log, before it asks for the catalog.</summary>
    public RunLog? Log { get; set; }

    /// <summary>What it is doing now, for the message if that does not stop.</summary>
    public string Activity { get; set; } = "The command";

    public PartCatalog Catalog => field ??= FindPlugins();

    public static InputException Refusal(string cause) => new(default, cause);

    public void Say(string line) => Terminal.Say(output, line);

    public void Warn(string message) => Terminal.Say(errors, $"warning: {message}");

    public void Complain(string message) => Terminal.Say(errors, $"error: {message}");

    public void Dispose() => Log?.Dispose();

    private PartCatalog FindPlugins()
    {
        if (pluginFolders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
            throw Refusal($"--plugins: there is no folder '{missing}'");
        foreach (var folder in UserPlugins.FromEnvironment.Where(folder => !Directory.Exists(folder)))
            Warn($"{UserPlugins.FoldersVariable}: there is no folder '{folder}'");

        var catalog = Log is null ? new PartCatalog() : new PartCatalog(Log.Logger);
        foreach (var warning in catalog.Warnings)
            Warn(warning);
        catalog.Warned += Warn;

        // Of two plugins with one name or id the first is kept, so one under development beats its installed copy.
        string[] roots = [PartCatalog.ProgramFolder, .. pluginFolders, .. UserPlugins.FromEnvironment, UserPlugins.Folder];
        foreach (var root in roots.Where(Directory.Exists))
            catalog.AddFolder(root);
        return catalog;
    }
}
