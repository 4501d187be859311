using System.Text.RegularExpressions;
using System.Xml.Linq;
using PolySorb.Authoring;
using PolySorb.Host.Commands;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Host;

internal sealed partial class DocumentationTests
{
    [Test]
    public void The_reference_is_current() =>
        Assert.That(
            File.ReadAllText(Repository.PathTo("docs/reference.md")),
            Is.EqualTo(new CatalogText(Lab.Catalog).Reference()),
            "Run: polysorb reference > docs/reference.md"
        );

    [Test]
    public void The_code_in_the_page_on_plugins_is_that_of_the_templates_and_the_example()
    {
        var sources = Directory
            .GetFiles(Repository.PathTo("templates"), "MyPlugin.cs", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(Repository.PathTo("examples"), "Program.cs", SearchOption.AllDirectories));
        var shown = CodeBlock()
            .Matches(File.ReadAllText(Repository.PathTo("docs/plugins.md")))
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.That(shown, Is.Not.Empty.And.SubsetOf(sources.Select(File.ReadAllText)));
    }

    [Test]
    public void Every_link_between_pages_leads_to_a_file_and_a_heading_that_exist()
    {
        var broken = new List<string>();
        var pages = Directory.GetFiles(Repository.PathTo("docs"), "*.md", SearchOption.AllDirectories);
        foreach (var page in pages.Concat(Directory.GetFiles(Repository.PathTo("."), "*.md")))
        {
            foreach (Match link in LocalLink().Matches(File.ReadAllText(page)))
            {
                var (file, anchor) = (link.Groups[1].Value, link.Groups[2].Value);
                var target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
                if (!Path.Exists(target) || (anchor.Length > 0 && !AnchorsOf(target).Contains(anchor)))
                    broken.Add($"{Path.GetFileName(page)}: {file}#{anchor}");
            }
        }

        Assert.That(broken, Is.Empty);
    }

    [Test]
    public void Every_library_that_is_shipped_has_its_notice()
    {
        var shipped = XElement.Load(Repository.PathTo("Directory.Packages.props")).Element("ItemGroup")!.Elements();
        var notices = File.ReadAllText(Repository.PathTo("licenses/README.md"));
        Assert.That(notices.Split(' ', ','), Is.SupersetOf(shipped.Select(package => package.Attribute("Include")!.Value)));
    }

    [Test]
    public void The_citation_has_the_programs_version() =>
        Assert.That(
            File.ReadLines(Repository.PathTo("CITATION.cff")),
            Does.Contain($"version: {typeof(Templates).Assembly.GetName().Version!.ToString(3)}")
        );

    [TestCase("MyEos", "my-eos"), TestCase("PCSaft2B", "pc-saft2-b"), TestCase("Toth", "toth")]
    public void A_plugins_name_gives_its_id(string name, string id) =>
        Assert.That(
            System.Text.Encoding.UTF8.GetString(Templates.Plugin("eos-plugin", name)[$"{name}.cs"]),
            Does.Contain($"Id => \"{id}\"")
        );

    /// <summary>As GitHub makes them from the headings.</summary>
    private static IEnumerable<string> AnchorsOf(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(heading => Punctuation().Replace(heading, "").Trim().Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"\]\((?!http)([^)# ]*)#?([^) ]*)")]
    private static partial Regex LocalLink();
}
