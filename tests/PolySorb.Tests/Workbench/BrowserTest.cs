using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using PolySorb.Engine;
using PolySorb.Tests.Output;

namespace PolySorb.Tests.Workbench;

/// <summary>A test that works the workbench in Chromium, in a laptop's window. Any error in the page fails it.</summary>
internal abstract class BrowserTest
{
    private readonly List<string> errors = [];
    private IPlaywright? playwright;
    private IBrowser? browser;

    protected Served Served { get; private set; } = null!;

    protected IPage Page { get; private set; } = null!;

    protected ILocator Findings => Page.Locator(".results:not(.old) .findings");

    protected virtual PartCatalog? Catalog => null;

    [OneTimeSetUp]
    public async Task Launch()
    {
        var chromium = Chromium.Find();
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = Chromium.Flags });
        Assertions.SetDefaultExpectTimeout(30_000);
    }

    [OneTimeTearDown]
    public async Task Quit()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
    }

    [SetUp]
    public async Task Open()
    {
        errors.Clear();
        Served = await Served.Start(Catalog);
        Page = await browser!.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        Page.PageError += (_, error) => errors.Add(error);
        Page.Console += (_, message) =>
            errors.AddRange(message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []);
        Page.Request += (_, request) =>
            errors.AddRange(new Uri(request.Url) is { IsLoopback: false, Scheme: not "blob" } ? [request.Url] : []);
    }

    [TearDown]
    public async Task Close()
    {
        await Page.CloseAsync();
        await Served.DisposeAsync();
        Assert.That(errors, Is.Empty);
    }

    protected static ILocatorAssertions Expect(ILocator locator) => Assertions.Expect(locator);

    protected Task Visit(string page = "") => Page.GotoAsync($"{Served.Address}#{page}");

    protected ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Card(string name) =>
        Page.Locator("details.card").Filter(new() { Has = Page.Locator($"summary > b:text-is('{name}')") });

    protected async Task OpenStudy(string text)
    {
        Served.Write("study.json", text);
        await Visit();
        await Button("study.json").ClickAsync();
        await Expect(Page.Locator("section.step").First).ToBeVisibleAsync();
    }

    protected Task<string> Json() => Page.Locator("textarea").InputValueAsync();

    /// <summary>With POLYSORB_SCREENSHOTS set to a folder, it also leaves a picture there.</summary>
    protected async Task Examine(string name)
    {
        if (Environment.GetEnvironmentVariable("POLYSORB_SCREENSHOTS") is { Length: > 0 } folder)
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png") });
        var faults = (await Page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical");
        Assert.That(faults.Select(fault => $"{fault.Id}: {fault.Nodes[0].Html}"), Is.Empty, name);
    }
}
