using System.Diagnostics;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Output;

/// <summary>Runs headless Chromium: the one that CHROMIUM names, or else one on the PATH.</summary>
internal static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    public static readonly string[] Flags =
    [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    /// <summary>Opens a file and returns what the browser printed.</summary>
    public static async Task<string> Open(string page, params string[] arguments)
    {
        using var profile = new ScratchFolder();
        var start = new ProcessStartInfo(Find(), [.. Flags, $"--user-data-dir={profile.Root}", .. arguments, new Uri(page).AbsoluteUri])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Chromium refuses to start as root with its sandbox.
        if (!OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess)
            start.ArgumentList.Insert(0, "--no-sandbox");
        using var browser = Process.Start(start)!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var stop = patience.Token.Register(() => browser.Kill(entireProcessTree: true));
        var printed = await Task.WhenAll(browser.StandardOutput.ReadToEndAsync(), browser.StandardError.ReadToEndAsync());
        await browser.WaitForExitAsync();
        Assert.That(browser.ExitCode, Is.Zero, printed[1]);
        return printed[0];
    }

    public static string Find()
    {
        if (Environment.GetEnvironmentVariable("CHROMIUM") is { Length: > 0 } chosen)
            return chosen;
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var found = Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        const string Advice = "Chromium is not on the PATH. Install it, or set CHROMIUM to its executable.";
        if (found is null && Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail(Advice);
        if (found is null)
            Assert.Ignore(Advice);
        return found!;
    }
}
