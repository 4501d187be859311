using PolySorb.Tests.Support;

namespace PolySorb.Tests.Studies;

internal sealed class ExampleTests
{
    public static IEnumerable<string> Examples() =>
        Directory
            .GetDirectories(Repository.PathTo("examples"))
            .Where(folder => File.Exists(Path.Combine(folder, "study.json")) && Directory.GetFiles(folder, "*rig*.json").Length == 0)
            .Select(folder => Path.GetFileName(folder))
            .Order();

    [TestCaseSource(nameof(Examples))]
    public void An_example_runs_and_writes_a_report_with_a_figure(string name)
    {
        using var scratch = new ScratchFolder();
        var (status, _, errors) = Lab.Command("run", Repository.PathTo($"examples/{name}/study.json"), "--out", scratch.Root);
        Assert.That(status, Is.Zero, errors);
        Assert.That(File.ReadAllText(scratch.PathTo("report.html")), Does.Contain("<svg"));
    }
}
