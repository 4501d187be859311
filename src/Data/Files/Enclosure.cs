namespace PolySorb.Data.Files;

/// <summary>A folder that paths may not leave, neither by their names nor through links.</summary>
internal sealed class Enclosure(string folder)
{
    public const string Refusal =
        "this lies outside the workbench's folder; copy the file into it, or start the workbench in a folder that holds both";

    public string Root { get; } = RealPath.Of(folder);

    /// <summary>The name is judged first, because even looking at a network path would contact that host.</summary>
    public bool Holds(string path)
    {
        try
        {
            return IsBelowRoot(Path.GetFullPath(path)) && IsBelowRoot(RealPath.Of(path));
        }
        catch (Exception error) when (error is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private bool IsBelowRoot(string fullPath)
    {
        static string AsFolder(string path) => Path.EndsInDirectorySeparator(path) ? path : path + Path.DirectorySeparatorChar;
        return AsFolder(fullPath)
            .StartsWith(AsFolder(Root), OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
    }
}
