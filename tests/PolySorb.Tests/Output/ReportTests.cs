using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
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
    public void The_report_opens_with_what_was_found_and_then_the_problems()
    {
        using var scratch = new ScratchFolder();
        Write(Showcase(), scratch.Root);
        var page = File.ReadAllText(scratch.PathTo("report.html"));
        string[] inOrder =
        [
            "What was found",
            "−0.0465 ± 0.0032",
            "dissolves",
            "strongly correlated",
            "<svg",
            "−0.0541 to −0.0389",
            "<mark>default",
            "Invented Results",
            "SHA-256",
        ];

        Assert.That(inOrder.Select(text => page.IndexOf(text, StringComparison.Ordinal)), Is.Ordered.And.All.Positive);
        Assert.That(page.Split("strongly correlated"), Has.Length.EqualTo(2), "said once for both models");
    }

    [Test]
    public void The_best_model_is_named_with_its_parameters_in_words()
    {
        // Exactly Henry's law, but for the last digit.
        var page = Page(
            Lab.Run(
                """
                polymer: 'PMMA', gas: 'CO2', temperature: '35 degC',
                models: { curved: { sorption: 'dual-mode', parameters: { 'CO2/PMMA': { capacity: '20 cm3(STP)/cm3', affinity: '1 1/MPa' } } },
                          straight: { sorption: 'henry' } },
                data: { d: { table: [['p [MPa]', 'c [cm3(STP)/cm3]'], [1, 10.01], [2, 19.99], [3, 30.01], [4, 39.99], [5, 50.01]] } },
                steps: [{ run: 'fit', data: 'd', vary: 'CO2/PMMA.kD' }]
                """
            )
        );
        var found = Words(page.Split("What was found")[1].Split("</section>")[0]);

        Assert.That(found, Does.Contain("straight fits best").And.Match(@"kD of CO2/PMMA.*10\.00\d* ± "));
        Assert.That(Words(page), Does.Not.Contain("stdError"));
    }

    [Test]
    public void A_long_table_is_folded_and_has_each_band_in_the_cell_of_its_value([Values(3, 30)] int rows)
    {
        Column Column(string name, double value) => new(name, "MPa", [.. Enumerable.Range(0, rows).Select(row => value + 1e-3 * row)]);
        var page = Page(Study(Step("s", "m", Column("pressure", 2), Column("pressure.low95", 1.5), Column("pressure.high95", 2.5))));
        var cells = page.Split("<td").Skip(1).Select(cell => Words($"<{cell.Split("</td>")[0]}"));

        Assert.That(cells, Has.Exactly(rows).Match(@"^20[.\d]* \(15\.\d to 25\.\d\)$"));
        Assert.That(Words(page).Contains($"Table {rows} rows", StringComparison.Ordinal), Is.EqualTo(rows > 12));
    }

    [Test]
    public void Many_notices_of_one_code_are_one_line_that_opens()
    {
        var many = Enumerable.Range(1, 9).Select(at => Notice.Warning(NoticeCodes.Outlier, $"Point {at} is far off."));
        var page = Page(Study(Step("s", "m", [.. many, "Something else."])));

        Assert.That(Words(page.Split("<summary>")[1].Split("</summary>")[0]), Does.Match("^Point 1 is far off. And 8 more .*outlier"));
        Assert.That(page, Does.Contain("Point 9 is far off.").And.Contain("<li>Something else."));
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

    private static string Page(StudyResult result)
    {
        using var scratch = new ScratchFolder();
        Write(result, scratch.Root);
        return File.ReadAllText(scratch.PathTo("report.html"));
    }

    private static string Words(string markup) => WebUtility.HtmlDecode(Regex.Replace(markup, "<[^>]*>|\n", ""));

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
