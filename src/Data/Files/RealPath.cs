namespace PolySorb.Data.Files;

/// <summary>Where a path really leads.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>With every link followed, as the system would. The path need not exist.</summary>
    /// <exception cref="IOException">The links go in a circle.</exception>
    public static string Of(string path)
    {
        var linksLeft = MostLinks;
        return Follow("", Path.GetFullPath(path), ref linksLeft);
    }

    private static string Follow(string folder, string path, ref int linksLeft)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var real = root.Length > 0 ? root : folder;
        foreach (var name in path[root.Length..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries))
        {
            var next = Path.GetFullPath(Path.Combine(real, name));
            if (new FileInfo(next).LinkTarget is not { } target)
                real = next;
            else if (linksLeft-- > 0)
                real = Follow(real, target, ref linksLeft);
            else
                throw new IOException($"the links of '{name}' point to each other in a circle");
        }

        return real;
    }
}
