using System.Globalization;
using System.Reflection;
using System.Runtime;
using System.Runtime.Loader;
using PolySorb.Engine.Catalog;

namespace PolySorb.Engine;

/// <summary>
/// Lets a short program start sooner. .NET records which code a job needs, and the next time prepares that code on another core.
/// Where the user's folder cannot be written to, it does nothing.
/// </summary>
public sealed class StartupProfile : IDisposable
{
    private const int MostKept = 20;

    private readonly string keptFile;

    /// <summary>Plays the job's record. For a new job it plays the newest record of any job, and makes one.</summary>
    /// <param name="job">Any text that tells this job from others, such as the path of a study.</param>
    public StartupProfile(string job)
    {
        keptFile = Path.Combine(Folder, NameOf(job));
        Try(Start);
    }

    private static string Folder => field ??= Path.Combine(Path.GetDirectoryName(UserPlugins.Folder)!, "startup");

    /// <summary>.NET writes the file that it has read. With a copy for each process, none reads what another is writing.</summary>
    private static string OwnFolder => Path.Combine(Folder, Environment.ProcessId.ToString(CultureInfo.InvariantCulture));

    private static string OwnFile => Path.Combine(OwnFolder, "record");

    /// <summary>Keeps a new job's record. Call it only when the job has been done, so that the record covers all of it.</summary>
    public void Keep()
    {
        ProfileOptimization.StartProfile(null);
        if (File.Exists(OwnFile))
            Try(KeepOwn);
    }

    /// <summary>Drops a record that was not kept.</summary>
    public void Dispose()
    {
        AssemblyLoadContext.Default.Resolving -= FindPlugin;
        Try(RemoveOwn);
    }

    /// <summary>A record fits only one build. The hash is FNV-1a, because that of a string differs between runs.</summary>
    private static string NameOf(string job)
    {
        var hash = 14695981039346656037;
        foreach (var letter in job + AppContext.BaseDirectory + typeof(StartupProfile).Module.ModuleVersionId)
            hash = (hash ^ letter) * 1099511628211;
        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    private static IEnumerable<string> NewestFirst() => Directory.GetFiles(Folder).OrderByDescending(File.GetLastWriteTimeUtc);

    private static void RemoveOwn()
    {
        if (Directory.Exists(OwnFolder))
            Directory.Delete(OwnFolder, recursive: true);
    }

    private void Start()
    {
        Directory.CreateDirectory(OwnFolder);
        var isKnown = File.Exists(keptFile);
        if ((isKnown ? keptFile : NewestFirst().FirstOrDefault()) is { } played)
            File.Copy(played, OwnFile, overwrite: true);
        AssemblyLoadContext.Default.Resolving += FindPlugin;
        ProfileOptimization.SetProfileRoot(OwnFolder);
        ProfileOptimization.StartProfile(Path.GetFileName(OwnFile));
        File.Delete(OwnFile);

        // Writing the same record again would cost a short run a tenth of its time. Without its folder, .NET gives that up.
        if (isKnown)
            Directory.Delete(OwnFolder);
    }

    private void KeepOwn()
    {
        File.Move(OwnFile, keptFile, overwrite: true);
        foreach (var old in NewestFirst().Skip(MostKept))
            File.Delete(old);
    }

    /// <summary>.NET stops playing at the first assembly that it cannot find, and does not look among the plugins itself.</summary>
    private static Assembly? FindPlugin(AssemblyLoadContext context, AssemblyName name)
    {
        var file = Path.Combine(PartCatalog.ProgramFolder, Plugin.ShortName(name.Name ?? ""), $"{name.Name}.dll");
        try
        {
            return File.Exists(file) ? Plugin.Attempt(file, () => PluginFolders.Load(file, PluginManifest.Read(file))) : null;
        }
        catch (PluginFaultException)
        {
            // The catalog reports it when the plugin is needed.
            return null;
        }
    }

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without the profile, the program only starts more slowly.
        }
    }
}
