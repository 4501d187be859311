using PolySorb.Reporting;
using PolySorb.Tests.Support;
using static PolySorb.Tests.Output.MadeUp;

namespace PolySorb.Tests.Output;

internal sealed class ResultsFolderTests
{
    private static readonly Column One = new("x", "", [1.0]),
        Two = new("x", "", [2.0]);

    private ScratchFolder scratch = null!;

    private string Out => scratch.PathTo("out");

    [SetUp]
    public void MakeFolder() => scratch = new ScratchFolder();

    [TearDown]
    public void RemoveFolder() => scratch.Dispose();

    [Test]
    public void Files_are_named_by_step_and_content()
    {
        var figure = Figure("isotherm", Curve("", SeriesStyle.Line, 3, p => p));
        Write(
            Study(
                Step("fit", "m", One, new Scalar("aard", "%", 1), new Table("profile", [One]), new Attachment("library.json", "{}"), figure)
            ),
            Out
        );

        Assert.That(
            Contents().Keys,
            Is.EquivalentTo(
                "fit.csv fit.scalars.csv fit.profile.csv fit.m.library.json fit.isotherm.svg report.html results.json run.log".Split(' ')
            )
        );
        Assert.That(Contents()["fit.m.library.json"], Is.EqualTo("{}"));
    }

    [Test]
    public void Only_the_log_differs_between_two_runs()
    {
        Write(Showcase(), Out);
        var first = Contents();
        Write(Showcase(), Out);

        Assert.That(Contents().Where(file => file.Key != "run.log"), Is.EquivalentTo(first.Where(file => file.Key != "run.log")));
    }

    [Test]
    public void A_later_run_removes_the_earlier_ones_files_and_no_others()
    {
        Write(Study(Step("old", "m", One), Step("reused", "m", One)), Out);
        scratch.Write("out/notes.csv", "mine");
        Write(Study(Step("new", "m", One)), Out, scratch.PathTo("out/reused.csv"));

        Assert.That(Contents().Keys, Is.EquivalentTo("new.csv notes.csv reused.csv report.html results.json run.log".Split(' ')));
    }

    [TestCase("""{"format": 1, "program": "PolySorb", "files": ["../outside.csv", "..", ""]}""")]
    [TestCase("""{"format": 1, "program": "another", "files": ["inside.csv"]}""")]
    [TestCase("""{"files": ["inside.csv"]}""")]
    [TestCase("""{"format": 1, "program": 7}""")]
    [TestCase("not JSON")]
    public void A_foreign_or_damaged_list_removes_nothing(string earlier)
    {
        string[] mine = [scratch.Write("outside.csv", ""), scratch.Write("out/inside.csv", "")];
        scratch.Write("out/results.json", earlier);
        Write(Study(Step("a", "m", One)), Out);

        Assert.That(mine.Where(File.Exists), Is.EqualTo(mine));
    }

    [Test]
    public void An_input_is_never_overwritten([Values] bool throughLink)
    {
        if (throughLink && OperatingSystem.IsWindows())
            Assert.Ignore("Links need a privilege on Windows.");
        var input = scratch.Write("out/isotherm.csv", "measurements");
        var folder = throughLink ? Directory.CreateSymbolicLink(scratch.PathTo("link"), "out").FullName : Out;

        Assert.That(
            () => Write(Study(Step("isotherm", "m", One)), folder, input),
            Throws.TypeOf<InputException>().With.Message.Contains("isotherm.csv")
        );
        Assert.That(Contents(), Is.EqualTo(new Dictionary<string, string> { ["isotherm.csv"] = "measurements" }));
    }

    [Test]
    public void A_file_that_cannot_be_placed_is_named_and_neither_run_is_lost()
    {
        Write(Study(Step("a", "m", One), Step("old", "m", One)), Out);
        Directory.CreateDirectory(scratch.PathTo("out/c.csv"));
        var before = Contents();

        Assert.That(
            () => Write(Study(Step("a", "m", Two), Step("b", "m", Two), Step("c", "m", Two)), Out),
            Throws.InstanceOf<IOException>().With.Message.Contains("c.csv").And.Message.Contains("new-1")
        );
        var kept = Directory.GetFiles(scratch.PathTo("out/new-1")).ToDictionary(path => Path.GetFileName(path), File.ReadAllText);
        Assert.That(kept.Keys, Is.EquivalentTo(["a.csv", "b.csv", "c.csv", "report.html", "results.json", "run.log"]));
        Assert.That(kept["a.csv"], Does.Contain("m,2"));
        Directory.Delete(scratch.PathTo("out/new-1"), recursive: true);
        Assert.That(Contents(), Is.EqualTo(before));
    }

    [Test]
    public void An_interrupted_run_changes_nothing()
    {
        Write(Study(Step("a", "m", One)), Out);
        var before = Contents();
        using var log = new RunLog();
        foreach (var folder in new[] { Out, scratch.PathTo("new") })
        {
            Assert.That(
                () => ResultsFolder.Write(Study(Step("a", "m", Two)), folder, log, new CancellationToken(canceled: true)),
                Throws.InstanceOf<OperationCanceledException>()
            );
        }

        Assert.That(Contents(), Is.EqualTo(before));
        Assert.That(scratch.PathTo("new"), Does.Not.Exist);
    }

    [Test]
    public void The_staging_folder_of_a_killed_run_is_removed_but_not_that_of_a_live_one()
    {
        scratch.Write("out/.polysorb-staging-killed/.in-use", "");
        using var live = new StagingFolder(Out);
        Write(Study(Step("a", "m", One)), Out);

        Assert.That(Directory.GetDirectories(Out), Has.Length.EqualTo(1).And.None.EndsWith("killed"));
    }

    [Test]
    public void Awkward_ids_stay_in_the_folder_and_apart()
    {
        string[] ids =
        [
            "../up",
            "..\\up",
            "/root",
            "..",
            "",
            "fit",
            "FIT",
            "con",
            "LPT1.x",
            "-rf",
            "a:b",
            "a?b",
            new('é', 400),
            new('é', 401),
            "results",
        ];
        var table = new Table(new string('界', 300), [One]);
        Write(Study([.. ids.Select(id => Step(id, id, One, table, new Attachment(id + ".json", "")))]), Out);

        var names = Contents().Keys;
        Assert.That(Directory.GetFileSystemEntries(scratch.Root), Is.EqualTo(new[] { Out }));
        Assert.That(names.Select(name => name.ToUpperInvariant()), Is.Unique.And.Exactly(3 * ids.Length + 3).Items);
        Assert.That(names, Has.None.Match(@"(?i)^(con|lpt1)\.|^[.-]|[\\:?]"));
        Assert.That(names.Where(FileNames.IsPlain), Is.EqualTo(names), "a later run can remove them");
    }

    [Test]
    public void The_log_holds_what_was_logged_and_the_warnings()
    {
        using var log = new RunLog();
        log.Logger.Information("Fitting {Name} from {Start}", "k\u001b[2Jij\nforged", 0.5);
        ResultsFolder.Write(Study(Step("a", "m", "Mind the gap.")), Out, log, CancellationToken.None);

        Assert.That(Contents()["run.log"], Does.Contain("INF Fitting kij forged from 0.5\n").And.Contain("WRN Mind the gap. [a (m)]\n"));
    }

    private Dictionary<string, string> Contents() =>
        Directory
            .GetFileSystemEntries(Out)
            .ToDictionary(path => Path.GetFileName(path), path => File.Exists(path) ? File.ReadAllText(path) : "folder");
}
