using System.Text.Json.Nodes;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Spectra;

internal sealed class InspectTests
{
    private static readonly string Hostile = MadeFiles.Jcamp("1 2?6UAT").Replace("film", "film\u001B[31m\u009B", StringComparison.Ordinal);

    [Test]
    public void People_get_a_line_for_each_spectrum()
    {
        var (status, output, _) = Inspect(Hostile);
        Assert.That(status, Is.Zero);
        Assert.That(output, Does.Contain("read as jcamp-dx").And.Match(@"1 +7 \(1 without y\) +1 to 7 +1/cm +0.5 to 3 +absorbance +film"));
        Assert.That(output.Any(letter => letter is '\u001B' or '\u009B'), Is.False);
    }

    [Test]
    public void Programs_get_every_point()
    {
        var output = Inspect(Hostile, "--json").Output;
        var spectrum = JsonNode.Parse(output)!["spectra"]![0]!;
        Assert.That(spectrum["x"]!.ToJsonString(), Is.EqualTo("[1,2,3,4,5,6,7]"));
        Assert.That(spectrum["y"]!.ToJsonString(), Is.EqualTo("[1,null,3,3,3,0.5,0.5]"));
        Assert.That(((string?)spectrum["xUnit"], (string?)spectrum["yUnit"]), Is.EqualTo(("1/cm", "absorbance")));
        Assert.That(output.Any(letter => letter is '\u001B' or '\u009B'), Is.False);
    }

    [Test]
    public void Warnings_go_to_the_error_stream() =>
        Assert.That(Inspect("1,2\n2,3\n1,2\n").Errors, Does.Contain("warning:").And.Contain("turns back"));

    [TestCase("", "the file is empty")]
    [TestCase("\u0001\0\0\0\0\u0002\u0003", "no reader recognises")]
    [TestCase("##TITLE=film\n##JCAMP-DX=4.24\n", "cut off")]
    public void An_unreadable_file_is_wrong_input(string text, string message)
    {
        var (status, output, errors) = Inspect(text, "--json");
        Assert.That((status, output), Is.EqualTo((2, "")));
        Assert.That(errors, Does.Contain(message));
    }

    private static (int Status, string Output, string Errors) Inspect(string text, params string[] options)
    {
        using var folder = new ScratchFolder();
        return Lab.Command(["inspect", folder.Write("file", text), .. options]);
    }
}
