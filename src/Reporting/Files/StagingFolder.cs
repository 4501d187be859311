namespace PolySorb.Reporting;

/// <summary>A hidden folder inside the output folder, where files wait until all of them are complete.</summary>
internal sealed class StagingFolder : IDisposable
{
    private const string Prefix = ".polysorb-staging-",
        ClaimName = ".in-use",
        EarlierName = ".earlier";

    private readonly string target,
        root;
    private readonly bool targetIsNew;
    private readonly FileStream claim;
    private bool holdsEarlierResults;

    public StagingFolder(string folder)
    {
        target = Path.GetFullPath(folder);
        targetIsNew = !Directory.Exists(target);
        Directory.CreateDirectory(target);
        root = Path.Combine(target, Prefix + Path.GetRandomFileName());
        Directory.CreateDirectory(Path.Combine(root, EarlierName));
        claim = new FileStream(Path.Combine(root, ClaimName), FileMode.CreateNew, FileAccess.Write, FileShare.None);
    }

    public void Write(OutputFile file)
    {
        using var stream = new FileStream(Path.Combine(root, file.Name), FileMode.CreateNew, FileAccess.Write);
        file.Write(stream);
    }

    /// <summary>
    /// Moves the files into place in the order given. If one cannot be moved, as when a spreadsheet holds it, all go back.
    /// </summary>
    public void Commit(IEnumerable<string> names, IEnumerable<string> outdated)
    {
        var undo = new Stack<Action>();
        try
        {
            // Removal comes first: where case is ignored, the outdated Fit.csv and the new fit.csv are one file.
            foreach (var name in outdated)
                Retire(name, undo);
            foreach (var name in names)
                Install(name, undo);
        }
        catch
        {
            holdsEarlierResults = true;
            while (undo.TryPop(out var step))
                step();
            holdsEarlierResults = false;
            throw;
        }

        RemoveAbandoned();
    }

    public void Dispose()
    {
        claim.Dispose();
        if (holdsEarlierResults)
            return;
        Litter.Ignore(() => Directory.Delete(root, recursive: true));
        if (targetIsNew && !Directory.EnumerateFileSystemEntries(target).Any())
            Litter.Ignore(() => Directory.Delete(target));
    }

    private void Retire(string name, Stack<Action> undo)
    {
        var placed = Path.Combine(target, name);
        var earlier = Path.Combine(root, EarlierName, name);
        if (!File.Exists(placed))
            return;
        File.Move(placed, earlier);
        undo.Push(() => File.Move(earlier, placed));
    }

    private void Install(string name, Stack<Action> undo)
    {
        var staged = Path.Combine(root, name);
        var placed = Path.Combine(target, name);
        var earlier = Path.Combine(root, EarlierName, name);
        if (Directory.Exists(placed))
            throw new IOException($"'{placed}' is a folder, so the result of that name cannot be written.");
        if (File.Exists(placed))
        {
            File.Replace(staged, placed, earlier, ignoreMetadataErrors: true);
            undo.Push(() => File.Move(earlier, placed, overwrite: true));
        }
        else
        {
            File.Move(staged, placed);
            undo.Push(() => File.Delete(placed));
        }
    }

    /// <summary>A run that was killed leaves its staging folder behind; one that still runs holds its claim open.</summary>
    private void RemoveAbandoned() =>
        Litter.Ignore(() =>
        {
            foreach (var other in Directory.GetDirectories(target, Prefix + "*").Where(other => other != root))
            {
                Litter.Ignore(() =>
                {
                    File.Open(Path.Combine(other, ClaimName), FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
                    Directory.Delete(other, recursive: true);
                });
            }
        });
}
