using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Promises;

internal sealed class Version11Tests() : ReleaseTests("1.1.0")
{
    private static IEnumerable<string?> Studies =>
        Directory.GetDirectories(Repository.PathTo("tests/released/1.1.0/stored")).Select(Path.GetFileName);

    [TestCaseSource(nameof(Studies))]
    public void A_stored_study_gives_every_stored_key_and_number_again(string folder)
    {
        var stored = Results($"{folder}/results");

        var (status, _, errors) = Lab.Command("run", Scratch.PathTo($"{folder}/study.json"), "--plugins", Plugins);

        Assert.That(status, Is.Zero, errors);
        AssertResultsStillHold(stored, Results($"{folder}/results"));
    }

    [TestCase("instrument"), TestCase("permeation")]
    public void A_stored_rig_recognises_its_stored_journal(string folder)
    {
        var rig = Scratch.PathTo($"{folder}/rig.json");

        var (status, output, errors) = Lab.Command("acquire", rig, "--simulate", "--resume", "--plugins", Plugins);

        Assert.That(status, Is.Zero, errors);
        Assert.That(output, Does.Contain("already complete"));
    }

    [Test]
    public void A_program_that_was_compiled_against_the_released_libraries_gets_the_stored_numbers()
    {
        var at1MPa = (double)Results("sorption/results").SelectToken("steps.sorption.NETGP-NRHB.columns['uptake.CO2'].values[10]")!;
        Assert.That((double)Call("Uptake", PartCatalog.ProgramFolder), Is.EqualTo(at1MPa).Within(1e-7).Percent);

        Call("Report", PartCatalog.ProgramFolder, Scratch.PathTo("barrier-film/study.json"), Scratch.PathTo("written"));
        AssertResultsStillHold(Results("barrier-film/results"), Results("written"));
    }
}
