using PolySorb.Data.Journals;
using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Acquisition;

/// <summary>Rigs with valves, and gauges with names.</summary>
internal sealed class ValveTests
{
    private const string Switch = "{ do: 'hold', open: 'feed', duration: '20 s' }, { do: 'hold', open: 'pump', duration: '20 s' }";

    [Test]
    public void The_pressure_decay_example_finds_its_isotherm()
    {
        var isotherm = Example("simulated-pressure-decay")["isotherm", "data"];
        var truth = isotherm["pressure"].Values.Select(pressure => 7 * pressure + 18 * 2.6 * pressure / (1 + 2.6 * pressure));
        Assert.That(isotherm["concentration.CO2"].Values.ToList(), Has.Count.EqualTo(5).And.EqualTo(truth.ToList()).Within(0.2).Percent);
    }

    [Test]
    public void The_permeation_example_finds_its_film_despite_a_leak()
    {
        var result = Example("simulated-permeation")["permeation", "data"];
        const double Barrers = 2e-8 * 2 / 75.0062 / 1e-10;
        Assert.That(result.Scalar("permeability").Value, Is.EqualTo(Barrers).Within(0.5).Percent);
        Assert.That(result.Scalar("diffusivity").Value, Is.EqualTo(2e-8).Within(0.5).Percent);
        Assert.That(result.Warnings, Has.Count.EqualTo(1).And.All.Contains("simulated"));
    }

    [Test]
    public void A_valve_that_does_not_close_keeps_the_other_shut_and_stops_the_run()
    {
        using var trial = new Trial(Rig(Switch, pumpIsSafe: "open"));
        var outcome = trial.Run(call => call is { Instrument: "feed", Seconds: > 15 } ? "" : call.Pass());
        Assert.That((trial.Truth("feed").IsOpen, trial.Truth("pump").IsOpen), Is.EqualTo((true, false)));
        Assert.That(outcome.Dangers, Has.One.StartsWith("the valve 'feed' is NOT").And.One.Contains("was not opened"));
    }

    [Test]
    public void A_valve_that_someone_opens_stops_the_run()
    {
        using var trial = new Trial(Rig(Switch));
        var outcome = trial.Run(call =>
        {
            if (call is { Instrument: "cell", Seconds: 5 })
                trial.Truth("pump").IsOpen = true;
            return call.Pass();
        });
        Assert.That(outcome, Has.Property("StopReason").Contains("interlock").And.Property("Seconds").LessThan(8));
        Assert.That(new[] { trial.Truth("feed").IsOpen, trial.Truth("pump").IsOpen }, Is.All.False);
    }

    [Test]
    public void The_journal_has_each_move_of_a_valve()
    {
        using var trial = new Trial(Rig(Switch));
        trial.Run();
        Assert.That(trial.Entries.Readings("feed").Select(entry => entry.Value), Is.EqualTo(new[] { 0, 1, 0 }));
        Assert.That(trial.Entries.Where(entry => entry.Kind == EntryKind.Gap), Is.Empty);
    }

    [Test]
    public void A_value_that_never_comes_is_a_warning()
    {
        using var trial = new Trial(Rig("{ do: 'hold', duration: '20 s', until: { of: 'cell', above: '1 bar' } }"));
        Assert.That(trial.Run().Warnings, Has.One.Contains("the gauge 'cell' did not reach the value"));
    }

    [TestCase("open: 'feed'", "open: ['feed', 'pump']", "programme[0].open", "which an interlock forbids")]
    [TestCase("open: 'feed'", "open: 'fead'", "programme[0].open", "'feed'")]
    [TestCase("open: 'feed'", "open: 'cell'", "programme[0].open", "is not a valve")]
    [TestCase("open: 'feed'", "record: { p: 'feed' }", "record.p", "no number")]
    [TestCase("safe: 'closed'", "safe: 'open'", "interlocks[0]", "the safe state itself")]
    [TestCase(", safe: 'closed'", "", "instruments.feed", "'safe' is missing")]
    [TestCase("role: 'gauge', ", "", "instruments.cell", "needs \"role\"")]
    [TestCase("[['feed', 'pump']]", "['feed', 'pump']", "interlocks[0]", "two or more")]
    public void A_mistake_is_refused_before_anything_moves(string good, string bad, string place, string cause) =>
        Assert.That(
            Assert.Throws<InputException>(() => new Trial(Rig(Switch).Replace(good, bad, StringComparison.Ordinal)).Dispose())!.Message,
            Does.Contain(place).And.Contain(cause)
        );

    private static StudyResult Example(string name)
    {
        using var scratch = new ScratchFolder();
        foreach (var file in Directory.GetFiles(Repository.PathTo($"examples/{name}"), "*.json"))
            File.Copy(file, scratch.PathTo(Path.GetFileName(file)));
        var (status, _, errors) = Lab.Command("acquire", scratch.PathTo("rig.json"), "--simulate");
        Assert.That((status, errors), Is.EqualTo((0, "")));
        return Study.Load(scratch.PathTo("study.json"), Lab.Catalog).Run();
    }

    private static string Rig(string programme, string pumpIsSafe = "closed") =>
        $$"""
            {{Trial.Sample}}, interlocks: [['feed', 'pump']], programme: [{{programme}}],
            instruments: {
                feed: { role: 'valve', driver: 'modbus', port: 'a', set: { register: 0 }, safe: 'closed' },
                pump: { role: 'valve', driver: 'modbus', port: 'a', set: { register: 1 }, safe: '{{pumpIsSafe}}' },
                cell: { role: 'gauge', driver: 'scpi-gauge', port: 'b', unit: 'bar' }
            },
            simulation: {
                {{Rigs.Film}}, volumes: { a: '10 cm3' }, pipes: { feed: ['supply', 'a'], pump: ['a', 'vacuum'] }, gauges: { cell: 'a' }, film: 'a'
            }
            """;
}
