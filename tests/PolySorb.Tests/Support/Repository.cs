namespace PolySorb.Tests.Support;

/// <summary>Finds files of the checkout, and the sample files that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathTo(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A sample file from the folder 'shared' beside the checkout. The test is skipped where that is absent.</summary>
    public static string Sample(string relativePath)
    {
        var folder = Path.GetFullPath(Path.Combine(Root, "..", "shared"));
        if (!Directory.Exists(folder))
            Assert.Ignore("The sample files are not beside this checkout.");
        return Path.Combine(folder, relativePath);
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "PolySorb.sln"))
            ? folder
            : FindRoot(Path.GetDirectoryName(folder) ?? throw new InvalidOperationException("The tests run outside the checkout."));
}
