using PolySorb.Tests.Support;

namespace PolySorb.Tests.Host;

internal sealed class StartupProfileTests
{
    [Test]
    public void A_run_prints_the_same_with_its_record_and_with_one_that_is_cut_short()
    {
        Assume.That(Environment.ProcessorCount, Is.GreaterThan(1), ".NET makes no record on one core.");
        using var folder = new ScratchFolder();
        (int, string, string) Run() => folder.Polysorb("run", Repository.PathTo("examples/co2-in-pmma/study.json"), "--out", "out");
        string[] Records() => Directory.GetFileSystemEntries(folder.PathTo("home/startup"));

        var first = Run();
        var record = Records().Single();
        Assert.That(first.Item1, Is.Zero);
        Assert.That(Run(), Is.EqualTo(first));

        var bytes = File.ReadAllBytes(record);
        File.WriteAllBytes(record, bytes[..(bytes.Length / 2 + 1)]);
        Assert.That(Run(), Is.EqualTo(first));
        Assert.That(Records(), Is.EqualTo(new[] { record }));
    }
}
