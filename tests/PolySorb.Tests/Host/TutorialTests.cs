using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Host;

/// <summary>
/// Follows each tutorial in an empty folder. A block with a name after its language is saved, an <c>sh</c> block is run, and a
/// <c>text</c> block must have been printed. A picture's title names the file that the tutorial must have written.
/// </summary>
internal sealed partial class TutorialTests
{
    private static IEnumerable<string?> Tutorials => Directory.GetFiles(Repository.PathTo("docs/tutorials")).Select(Path.GetFileName);

    [TestCaseSource(nameof(Tutorials))]
    public void A_tutorial_works_as_written_and_without_a_warning(string name)
    {
        using var folder = new ScratchFolder();
        var page = File.ReadAllText(Repository.PathTo($"docs/tutorials/{name}")).ReplaceLineEndings("\n");
        var printed = "";
        foreach (Match block in Block().Matches(page))
        {
            var (language, file, text) = (block.Groups[1].Value, block.Groups[2].Value, block.Groups[3].Value);
            var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            if (file.Length > 0)
                folder.Write(file, text);
            else if (language == "sh")
                printed = string.Concat(lines.Select(command => Run(command, folder)));
            else
                Assert.That(lines.Where(line => !Words(printed).Contains(Words(line), StringComparison.Ordinal)), Is.Empty, printed);
        }

        var figures = Picture().Matches(page).Select(picture => folder.PathTo(picture.Groups[1].Value));
        Assert.That(figures, Is.Not.Empty.And.All.Exist);
    }

    private static string Words(string text) => string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static string Run(string command, ScratchFolder folder)
    {
        var words = CommandLineParser.SplitCommandLine(command).ToList();
        Assert.That(words[0], Is.AnyOf("polysorb", "dotnet"));
        var (status, output, errors) = words[0] == "polysorb" ? folder.Polysorb(words[1..]) : folder.Dotnet(words[1..]);
        Assert.That(status, Is.Zero, $"{command}\n{output}\n{errors}");
        Assert.That(errors, Does.Not.Contain("warning:"), command);
        return output;
    }

    [GeneratedRegex("```(\\w+) ?(\\S*)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("""\.svg "(.*?)"\)""")]
    private static partial Regex Picture();
}
