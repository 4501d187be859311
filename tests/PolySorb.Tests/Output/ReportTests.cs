using System.Net;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using PolySorb.Engine;
using PolySorb.Tests.Support;
using static PolySorb.Tests.Output.MadeUp;

namespace PolySorb.Tests.Output;

internal sealed class ReportTests
{
    // Runs in a copy of the report, and leaves what the browser made of it in the page's place.
    private const string Probe = """
        <script id="probe">
        const all = selector => [...document.querySelectorAll(selector)];
        const box = element => element.getBoundingClientRect();
        const inside = (a, b) => a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
        const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 2 && b.top < a.bottom - 2;
        const texts = all('svg text'), ids = all('[id]').map(element => element.id);
        document.body.textContent = 'FACTS' + JSON.stringify({
          heading: document.querySelector('h1').textContent,
          figures: all('figure svg').filter(svg => box(svg).width > 200 && box(svg).height > 150).length,
          faults: [
            ...texts.filter(text => !inside(box(text), box(text.closest('svg')))).map(text => 'cut off: ' + text.textContent),
            ...texts.filter((a, at) => texts.slice(0, at).some(b => meet(box(a), box(b)))).map(text => 'overlaps: ' + text.textContent),
            ...all('script:not(#probe), link, [src], [href*=":"]').map(element => 'not self-contained: ' + element.tagName),
            ...ids.filter((id, at) => ids.indexOf(id) < at).map(id => 'repeated id: ' + id),
            ...all('a[href^="#"]').filter(link => !ids.includes(link.hash.slice(1))).map(link => 'dead link: ' + link.hash),
            ...document.documentElement.scrollWidth > innerWidth ? ['wider than the window'] : [],
          ],
        }) + 'FACTS';
        </script>
        """;

    [Test]
    public void The_report_puts_problems_first_and_gives_errors_and_sources()
    {
        using var scratch = new ScratchFolder();
        Write(Showcase(), scratch.Root);
        var page = File.ReadAllText(scratch.PathTo("report.html"));
        string[] inOrder =
        [
            "dissolves",
            "strongly correlated",
            "<svg",
            "−0.0465 ± 0.0032",
            "−0.0541 to −0.0389",
            "<mark>default",
            "Invented Results",
            "SHA-256",
        ];

        Assert.That(inOrder.Select(text => page.IndexOf(text, StringComparison.Ordinal)), Is.Ordered.And.All.Positive);
        Assert.That(page.Split("strongly correlated"), Has.Length.EqualTo(2), "said once for both models");
    }

    [Test]
    public void Users_text_stays_text_in_the_page_and_the_figures()
    {
        using var scratch = new ScratchFolder();
        Write(Saying(Hostile), scratch.Root);
        var svg = XElement.Load(Directory.GetFiles(scratch.Root, "*.svg").Single());

        Assert.That(File.ReadAllText(scratch.PathTo("report.html")), Does.Not.Match("<script|\"x\"|[\u001b\u0000]"));
        Assert.That(svg.Descendants().Select(element => element.Name.LocalName), Has.None.EqualTo("script"));
        Assert.That(svg.Value, Does.Contain("<script>alert(\"x\")</script>&amp;"));
    }

    [Test]
    public async Task In_a_browser_nothing_overlaps_or_is_cut_off([Values(500, 1200)] int width)
    {
        var facts = await Examine(Showcase(), width);

        Assert.That(facts["faults"]!.AsArray().Select(fault => (string?)fault), Is.Empty);
        Assert.That((int)facts["figures"]!, Is.EqualTo(9));
    }

    [Test]
    public async Task In_a_browser_markup_in_a_title_is_shown_as_typed()
    {
        var facts = await Examine(Saying(Hostile), 1200);

        Assert.That(facts["faults"]!.AsArray().Select(fault => (string?)fault), Is.Empty);
        Assert.That((string?)facts["heading"], Is.EqualTo("=<script>alert(\"x\")</script>&amp;'^{a}/../"));
    }

    [Test]
    public async Task The_report_prints_on_a_few_pages()
    {
        using var scratch = new ScratchFolder();
        Write(Showcase(), scratch.Root);
        await Chromium.Open(scratch.PathTo("report.html"), $"--print-to-pdf={scratch.PathTo("report.pdf")}");
        var pages = (await File.ReadAllBytesAsync(scratch.PathTo("report.pdf"))).AsSpan().Count("/Type /Page\n"u8);

        Assert.That(pages, Is.InRange(3, 8));
    }

    private static async Task<JsonNode> Examine(StudyResult result, int width)
    {
        using var scratch = new ScratchFolder();
        Write(result, scratch.Root);
        var lines = File.ReadLines(scratch.PathTo("report.html"))
            .Where(line => !line.Contains("Content-Security-Policy", StringComparison.Ordinal));
        var copy = scratch.Write("alone/report.html", string.Join('\n', lines.Append(Probe)));
        var page = await Chromium.Open(copy, "--dump-dom", $"--window-size={width},900");
        return JsonNode.Parse(WebUtility.HtmlDecode(page.Split("FACTS")[1]))!;
    }
}
