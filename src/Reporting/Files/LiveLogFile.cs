using System.Text;

namespace PolySorb.Reporting;

/// <summary>An unbuffered log beside the results. It never replaces a file, and its failures never fail the run.</summary>
internal sealed class LiveLogFile(FileStream stream, string path, List<string> newFolders) : IDisposable
{
    public string Path => path;

    public static LiveLogFile? TryCreate(string folder)
    {
        try
        {
            var newFolders = new List<string>();
            for (var missing = new DirectoryInfo(folder); missing is { Exists: false }; missing = missing.Parent)
                newFolders.Add(missing.FullName);
            Directory.CreateDirectory(folder);
            var path = System.IO.Path.Combine(folder, ResultsFolder.LogName);
            if (File.Exists(path))
                path = System.IO.Path.Combine(folder, FormattableString.Invariant($"run-{DateTime.Now:yyyyMMdd-HHmmss-fff}.log"));
            return new LiveLogFile(new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0), path, newFolders);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    public void Append(string text) => Litter.Ignore(() => stream.Write(Encoding.UTF8.GetBytes(text)));

    public void Delete()
    {
        Dispose();
        Litter.Ignore(() => File.Delete(path));
        foreach (var folder in newFolders)
            Litter.Ignore(() => Directory.Delete(folder, recursive: false));
    }

    public void Dispose() => stream.Dispose();
}
