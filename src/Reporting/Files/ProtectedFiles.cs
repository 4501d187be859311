namespace PolySorb.Reporting;

/// <summary>The run's inputs, which no result may replace or remove, by whatever links they are reached.</summary>
internal sealed class ProtectedFiles(IEnumerable<string> paths)
{
    private const int MostLinks = 40;

    // Case is ignored everywhere, because any system can mount a disk that ignores it.
    private readonly HashSet<string> resolved = new(paths.Select(path => Resolve(path, MostLinks)), StringComparer.OrdinalIgnoreCase);

    public bool Contains(string path) => Path.Exists(path) && resolved.Contains(Resolve(path, MostLinks));

    public void RefuseToOverwrite(string folder, IEnumerable<string> names)
    {
        var problems = names
            .Select(name => Path.Combine(folder, name))
            .Where(Contains)
            .Select(path => new InputProblem(
                new InputLocation(path),
                "the study reads this file, and a result would overwrite it; choose another folder with --out, or rename the step"
            ))
            .ToList();
        if (problems.Count > 0)
            throw new InputException(problems);
    }

    private static string Resolve(string path, int linksLeft)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        parent = Resolve(parent, linksLeft);
        path = Path.Combine(parent, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(path).LinkTarget is { } target ? Resolve(Path.Combine(parent, target), linksLeft - 1) : path;
    }
}
