namespace PolySorb.Training;

internal static class Repository
{
    public static bool HasEntry(string library, string key) =>
        File.ReadAllText(PathTo($"plugins/{library}.library.json")).Contains($"\"key\": \"{key}\"", StringComparison.Ordinal);

    public static string PathTo(string relativePath)
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "PolySorb.sln")))
            folder = Path.GetDirectoryName(folder) ?? throw new InvalidOperationException("This tool runs only inside the checkout.");
        return Path.Combine(folder, relativePath);
    }
}
