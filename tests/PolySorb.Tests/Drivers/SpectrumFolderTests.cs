using PolySorb.Tests.Support;

namespace PolySorb.Tests.Drivers;

internal sealed class SpectrumFolderTests
{
    private ScratchFolder folder = null!;

    [SetUp]
    public void MakeFolder() => folder = new ScratchFolder();

    [TearDown]
    public void RemoveFolder() => folder.Dispose();

    [Test]
    public void Only_a_new_file_that_matches_is_reported_and_only_once()
    {
        folder.Write("in/old.spa", "old");
        var bench = Follow();
        var path = folder.Write("in/new.SPA", "new");
        folder.Write("in/notes.txt", "notes");
        Assert.That(bench.Started().Read(), Is.Empty);
        Assert.That(bench.Read(afterSeconds: 4), Is.Empty);
        Assert.That(
            bench.Read(afterSeconds: 1),
            Is.EqualTo(
                new[]
                {
                    new Reading(double.NaN) { File = path, Age = TimeSpan.FromSeconds(5) },
                }
            )
        );
        Assert.That(bench.Read(afterSeconds: 10).Concat(bench.Read(afterSeconds: 10)), Is.Empty);
    }

    [TestCase(7, 12), TestCase(3600, 15)]
    public void A_file_is_dated_by_its_own_time_but_not_before_the_last_look(int secondsOld, int age)
    {
        var bench = Follow();
        bench.Read();
        File.SetLastWriteTimeUtc(folder.Write("in/a.spa", "whole"), DateTime.UtcNow.AddSeconds(-secondsOld));
        bench.Read(afterSeconds: 10);
        Assert.That(bench.Read(afterSeconds: 5).Single().Age.TotalSeconds, Is.InRange(age, 15));
    }

    [Test]
    public void A_file_that_was_saved_just_before_the_end_is_not_lost()
    {
        var bench = Follow();
        bench.Read();
        var path = folder.Write("in/last.spa", "whole");
        Assert.That(bench.Driver.Finish().Select(reading => reading.File), Is.EqualTo(new[] { path }));
    }

    [Test]
    public void A_file_that_grows_or_is_locked_holds_up_the_next()
    {
        var bench = Follow();
        var first = folder.Write("in/b.spa", "half");
        bench.Read();
        folder.Write("in/a.spa", "whole");
        bench.Read();
        File.AppendAllText(first, " and the rest");
        Assert.That(bench.Read(afterSeconds: 10), Is.Empty);
        using (new FileStream(first, FileMode.Open, FileAccess.Write, FileShare.None))
            Assert.That(bench.Read(afterSeconds: 10), Is.Empty);
        Assert.That(Names(bench.Read()), Is.EqualTo(new[] { "b.spa", "a.spa" }));
    }

    [Test]
    public void A_file_that_stays_empty_is_a_gap_and_one_that_vanishes_is_forgotten()
    {
        var bench = Follow();
        var (empty, temporary) = (folder.Write("in/a.spa", ""), folder.Write("in/b.spa", "part"));
        bench.Read();
        File.Delete(temporary);
        folder.Write("in/c.spa", "whole");
        bench.Read();
        var readings = bench.Read(afterSeconds: 3600);
        Assert.That(Names(readings), Is.EqualTo(new[] { null, "c.spa" }));
        Assert.That(readings[0].Fault, Does.Contain("a.spa"));
        File.WriteAllText(empty, "at last");
        Assert.That(Names(bench.Read().Concat(bench.Read(afterSeconds: 5))), Is.EqualTo(new[] { "a.spa" }));
    }

    [Test]
    public void A_missing_folder_is_a_fault() =>
        Assert.That(new Bench("spectrum-folder", "folder: 'in'", folder: folder.Root).Fault().Message, Does.Contain("cannot be read"));

    [TestCase("*"), TestCase("run?_*.spa")]
    public void Simulated_spectra_are_whole_when_they_are_reported(string pattern)
    {
        var bench = new Bench("spectrum-folder", $"folder: 'in', pattern: '{pattern}', simulatedInterval: '1 min'", folder: folder.Root);
        bench.Simulated().Started();
        var texts = Enumerable
            .Range(0, 19)
            .SelectMany(_ => bench.Read(afterSeconds: 10))
            .Select(reading => File.ReadAllText(reading.File!))
            .ToList();
        Assert.That(
            texts,
            Has.Count.EqualTo(3).And.All.Contains("Simulated").And.All.Contains("\n4955,0.250000\n").And.All.EndsWith("5105,0.000000\n")
        );
    }

    private static IEnumerable<string?> Names(IEnumerable<Reading> readings) => readings.Select(reading => Path.GetFileName(reading.File));

    private Bench Follow()
    {
        Directory.CreateDirectory(folder.PathTo("in"));
        return new Bench("spectrum-folder", "folder: 'in', pattern: '*.spa', settle: '5 s'", folder: folder.Root).Started();
    }
}
