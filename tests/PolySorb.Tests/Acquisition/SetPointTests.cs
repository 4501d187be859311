using PolySorb.Data.Journals;
using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Acquisition;

/// <summary>Readings are compared with set points, and a rate in % is one of the sample.</summary>
internal sealed class SetPointTests
{
    private const string TwoSteps =
        "{ do: 'dry', temperature: '35 degC', duration: '10 min' }, { do: 'hold', pressure: ['500 Torr', '600 Torr'], duration: '20 min' }";

    [Test]
    public void A_rig_that_follows_is_quiet()
    {
        using var trial = Rig($"{TwoSteps}, {{ do: 'ramp', pressure: '50 Torr', temperature: '45 degC', duration: '30 min' }}");
        Assert.That(trial.Run(), Has.Property("Warnings").Empty.And.Property("StopReason").Null);
    }

    [Test]
    public void An_empty_cylinder_is_told_in_the_terminal_the_journal_and_the_reduction()
    {
        using var trial = Rig(TwoSteps);
        var outcome = trial.Run(EmptyCylinder);
        const string Told = "in step 2, the pressureController did not reach its set point, 500 Torr, and reads 100 Torr";
        Assert.That(outcome, Has.Property("StopReason").Null.And.Property("Warnings").Contains(Told));
        Assert.That(trial.Terminal.ToString(), Does.Contain(Told));

        var study =
            "gas: 'CO2', data: { run: { file: 'rig.simulated.journal' } }, steps: [{ run: 'kinetics', data: 'run', thickness: '20 um' }]";
        var result = Study.Parse(Lab.Json(study), Lab.Catalog, Path.GetDirectoryName(trial.Journal)!).Run();
        Assert.That(result.Steps[0].Result.Warnings, Has.Some.Contains(Told));
    }

    [Test]
    public void The_rig_may_choose_to_stop()
    {
        using var trial = Rig(TwoSteps, "setPoints: { missed: 'stop', pressure: { within: '2 min' } },");
        var outcome = trial.Run(EmptyCylinder);
        Assert.That(outcome, Has.Property("StopReason").Contains("did not reach").And.Property("Seconds").EqualTo(720).Within(5));
        Assert.That(trial.Truth("pressureController").PressureSetPoint, Is.Zero);
    }

    [TestCase("", 1), TestCase("setPoints: { temperature: { tolerance: '3 K' } },", 0)]
    public void A_bath_that_turns_cold_has_lost_its_set_point(string rules, int count)
    {
        using var trial = Rig(TwoSteps, rules);
        var outcome = trial.Run(call => call is { Command: "IN_PV_00\r", Seconds: > 2000 } ? "33.00\r\n" : call.Pass());
        Assert.That(
            outcome.Warnings,
            Has.Count.EqualTo(count).And.All.Contains("the thermostat lost its set point, 35 °C, and reads 33 °C")
        );
    }

    [Test]
    public void A_short_overshoot_is_no_loss()
    {
        using var trial = Rig(TwoSteps);
        Assert.That(
            trial.Run(call => call is { Command: "R5\r\n", Seconds: > 620 and < 635 } ? "P+54.00\r\n" : call.Pass()).Warnings,
            Is.Empty
        );
    }

    [Test]
    public void A_step_that_waits_counts_its_time_from_the_set_point()
    {
        // The simulated bath starts at 25 °C, and closes the gap with a time constant of 60 s.
        using var trial = Rig("{ do: 'dry', temperature: '55 degC', wait: true, duration: '100 s' }");
        Assert.That(trial.Run().Seconds, Is.EqualTo(100 + 60 * Math.Log(30 / 1.0)).Within(8));
    }

    [Test]
    public void A_reading_beyond_the_gauge_stops_the_run_at_once()
    {
        using var trial = Rig(TwoSteps);
        var outcome = trial.Run(call => call is { Command: "R5\r\n", Seconds: > 700 } ? "P+105.00\r\n" : call.Pass());
        Assert.That(outcome, Has.Property("StopReason").Contains("over its range").And.Property("Seconds").LessThan(703));
        Assert.That(trial.Terminal.ToString(), Does.Contain("Making safe"));
    }

    [Test]
    public void A_warning_of_the_bath_is_noted_once_and_leaves_no_gap()
    {
        using var trial = Rig(TwoSteps);
        var outcome = trial.Run(call => call is { Command: "STATUS\r", Seconds: > 700 } ? "-20 WARNING\r\n" : call.Pass());
        Assert.That(outcome, Has.Property("StopReason").Null.And.Property("Warnings").One.Contains("status -20"));
        Assert.That(trial.Entries.Where(entry => entry.Kind == EntryKind.Gap), Is.Empty);
    }

    [TestCase("\r"), TestCase("\n"), TestCase("\n\r")]
    public void Replies_may_end_in_any_way(string end)
    {
        using var trial = Rig("{ do: 'hold', pressure: '100 Torr', temperature: '25 degC', duration: '1 min' }");
        Assert.That(trial.Run(call => call.Pass().Replace("\r\n", end, StringComparison.Ordinal)).StopReason, Is.Null);
        Assert.That(trial.Entries.Where(entry => entry.Kind == EntryKind.Gap), Is.Empty);
    }

    [Test]
    public void A_rate_in_percent_does_not_depend_on_the_tare()
    {
        double Ends(string keys, string tare)
        {
            const string Step = "{ do: 'hold', pressure: '700 Torr', duration: '2 h', until: { rate: '0.001 %/min', over: '2 min' } }";
            using var trial = Rig(Step, keys);
            Assert.That(trial.Rig.Warnings, keys.Length == 0 ? Has.One.Contains("sampleMass") : Is.Empty);
            return trial.Run(call => call.Pass().Replace(" 50.", tare, StringComparison.Ordinal)).Seconds;
        }

        var untared = Ends("", " 50.");
        Assert.That(
            new[] { Ends("sampleMass: '50 mg',", "  0."), Ends("sampleMass: '50 mg',", "950.") },
            Is.All.EqualTo(untared).Within(10)
        );
    }

    private static string EmptyCylinder(Call call) => call is { Command: "R5\r\n", Seconds: > 602 } ? "P+10.00\r\n" : call.Pass();

    private static Trial Rig(string programme, string keys = "") =>
        new(
            $$"""
            {{Trial.Sample}}, {{keys}} instruments: { {{Rigs.Balance}}, {{Rigs.Controller}}, {{Rigs.Thermostat}} }, {{Rigs.Limits}},
            programme: [{{programme}}], simulation: { {{Rigs.Film}} }
            """
        );
}
