using PolySorb.Data.Files;

namespace PolySorb.Reporting;

/// <summary>The run's inputs, which no result may replace or remove, by whatever links they are reached.</summary>
internal sealed class ProtectedFiles(IEnumerable<string> paths)
{
    // Case is ignored everywhere, because any system can mount a disk that ignores it.
    private readonly HashSet<string> resolved = new(paths.Select(RealPath.Of), StringComparer.OrdinalIgnoreCase);

    public bool Contains(string path) => Path.Exists(path) && resolved.Contains(RealPath.Of(path));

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
}
