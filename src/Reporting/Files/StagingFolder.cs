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
    /// Moves the files into place in the order given. If one cannot be moved, as when a spreadsheet holds it, the earlier files go back
    /// and the new ones are kept in a folder of their own.
    /// </summary>
    public void Commit(IReadOnlyList<string> names, IEnumerable<string> outdated)
    {
        var undo = new Stack<Action>();
        var current = "";
        try
        {
            // Removal comes first: where case is ignored, the outdated Fit.csv and the new fit.csv are one file.
            foreach (var name in outdated)
                Retire(current = name, undo);
            foreach (var name in names)
                Install(current = name, undo);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            holdsEarlierResults = true;
            while (undo.TryPop(out var step))
                step();
            holdsEarlierResults = false;
            var blocked = Path.Combine(target, current);
            var cause = Directory.Exists(blocked) ? "is a folder" : "is probably open in another program, or write-protected";
            var outcome = $"The new results are in '{KeepAside(names)}', and the earlier ones are unchanged.";
            throw new IOException($"'{blocked}' cannot be replaced: it {cause}. {outcome}", error);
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
        if (File.Exists(placed))
        {
            File.Replace(staged, placed, earlier, ignoreMetadataErrors: true);
            undo.Push(() => File.Replace(earlier, placed, staged, ignoreMetadataErrors: true));
        }
        else
        {
            File.Move(staged, placed);
            undo.Push(() => File.Move(placed, staged));
        }
    }

    private string KeepAside(IEnumerable<string> names)
    {
        var folder = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => Path.Combine(target, $"new-{number}"))
            .First(path => !Path.Exists(path));
        Directory.CreateDirectory(folder);
        foreach (var name in names)
            File.Move(Path.Combine(root, name), Path.Combine(folder, name));
        return folder;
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
