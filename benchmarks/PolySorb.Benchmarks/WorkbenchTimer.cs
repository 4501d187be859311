using System.Diagnostics;
using Microsoft.Playwright;
using static System.FormattableString;

namespace PolySorb.Benchmarks;

/// <summary>Times the workbench of a built polysorb in Chromium, by the page's own clock. Paths are relative to the repository.</summary>
internal static class WorkbenchTimer
{
    public static async Task Run(string polysorb, string chromium)
    {
        var folder = Directory.CreateTempSubdirectory("polysorb-benchmark").FullName;
        foreach (var file in Directory.GetFiles("examples/co2-in-pmma").Append("benchmarks/week/rig.json"))
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        using (var rig = Start(polysorb, "acquire", Path.Combine(folder, "rig.json"), "--simulate"))
            await rig.StandardOutput.ReadToEndAsync();

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        using (var first = await Serve(polysorb, folder, page, "while the browser is still starting"))
            first.Kill();
        await Task.Delay(TimeSpan.FromSeconds(3));
        page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        await Task.Delay(TimeSpan.FromSeconds(1));
        using var server = await Serve(polysorb, folder, page, "in a browser that is open");
        try
        {
            await Explore(page);
            await Watch(page);
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
            Directory.Delete(folder, recursive: true);
        }
    }

    private static async Task<Process> Serve(string polysorb, string folder, IPage page, string condition)
    {
        var clock = Stopwatch.StartNew();
        var server = Start(polysorb, "serve", folder, "--no-browser");
        await page.GotoAsync((await server.StandardOutput.ReadLineAsync())!.Split(' ')[^1]);
        await page.EvaluateAsync(FirstPage);
        Console.WriteLine($"from the command to the first page, {condition}: {clock.ElapsedMilliseconds} ms");
        return server;
    }

    private static async Task Explore(IPage page)
    {
        await page.GetByRole(AriaRole.Button, new() { Name = "study.json" }).ClickAsync();
        var slider = page.Locator("input[type=range]").First;
        await slider.WaitForAsync();
        await Report(page, "from a slider to its curve", "slider", 60, () => slider.PressAsync("ArrowRight"));
        var isOut = false;
        async Task Toggle()
        {
            isOut = !isOut;
            await page.Locator(".frame").First.PressAsync("ArrowRight");
            await page.Keyboard.PressAsync(isOut ? "Enter" : "Control+z");
        }

        await Report(page, "the example's whole run, after a point is left out or taken back", "run", 40, Toggle);
    }

    private static async Task Watch(IPage page)
    {
        var clock = Stopwatch.StartNew();
        await page.GetByRole(AriaRole.Link, new() { Name = "Watch" }).ClickAsync();
        await page.Locator(".state", new() { HasText = "Ended" }).WaitForAsync();
        Console.WriteLine($"reading a week's journal: {clock.ElapsedMilliseconds} ms");
        await Report(page, "drawing it anew", "watch", 10, () => Task.CompletedTask);
    }

    /// <summary>The first half of the runs only warms up.</summary>
    private static async Task Report(IPage page, string work, string measure, int runs, Func<Task> act)
    {
        var milliseconds = new List<double>();
        for (var run = 0; run < runs; run++)
        {
            await page.EvaluateAsync("name => performance.clearMeasures(name)", measure);
            await act();
            milliseconds.Add(await page.EvaluateAsync<double>(NextMeasure, measure).WaitAsync(TimeSpan.FromSeconds(20)));
        }

        var warm = milliseconds.Skip(runs / 2).Order().ToList();
        Console.WriteLine(Invariant($"{work}: {warm[warm.Count / 2]:F0} ms (median of {warm.Count}; at most {warm[^1]:F0})"));
    }

    private const string FirstPage = """
        async () => { while (!document.querySelector('.drop')) await new Promise(requestAnimationFrame); }
        """;

    private const string NextMeasure = """
        name => new Promise(done => new PerformanceObserver((list, observer) => {
          const [entry] = list.getEntriesByName(name);
          if (entry) observer.disconnect(), done(entry.duration);
        }).observe({ type: 'measure', buffered: true }))
        """;

    private static Process Start(string program, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
}
