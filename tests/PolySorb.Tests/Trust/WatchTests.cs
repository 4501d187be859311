using System.Globalization;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Trust;

/// <summary>Measures the warnings themselves, on simulated studies. docs/performance.md has the figures of a longer run.</summary>
internal sealed class WatchTests
{
    private static int Trials =>
        int.Parse(Environment.GetEnvironmentVariable("POLYSORB_WATCH_TRIALS") ?? "40", CultureInfo.InvariantCulture);

    [Test]
    public void At_most_two_percent_of_clean_runs_get_a_warning()
    {
        var count = 10 * Trials;

        var alarms = Enumerable.Range(0, count).AsParallel().AsOrdered().Select(FalseAlarm).OfType<string>().ToList();

        TestContext.Out.WriteLine($"clean: {alarms.Count} of {count} warned of\n{string.Join('\n', alarms.Take(25))}");
        Assert.That(alarms, Has.Count.LessThanOrEqualTo(0.02 * count));
    }

    [Test]
    public void At_least_95_percent_of_the_faults_that_matter_are_corrected_or_warned_of()
    {
        var all = new List<Outcome>();
        foreach (var (kind, make) in PlantedFaults.Kinds)
        {
            var outcomes = Enumerable.Range(0, Trials).AsParallel().AsOrdered().Select(seed => Judge(make(seed))).ToList();
            var counts = Enum.GetValues<Outcome>().Select(outcome => $"{outcomes.Count(other => other == outcome)} {outcome}");
            TestContext.Out.WriteLine($"{kind}: {string.Join(", ", counts)}");
            Assert.That(outcomes.Count(outcome => outcome == Outcome.Missed), Is.LessThanOrEqualTo(0.1 * Trials), kind);
            all.AddRange(outcomes);
        }

        // A result that is right may never have been in danger, so only the wrong ones count. That is the stricter measure.
        var wrong = all.Count(outcome => outcome != Outcome.Right);
        Assert.That(all.Count(outcome => outcome == Outcome.Missed), Is.LessThanOrEqualTo(0.05 * wrong));
    }

    private static string? FalseAlarm(int seed)
    {
        var warnings = Lab.Run(PlantedFaults.Clean(seed).Study).Steps.SelectMany(step => step.Result.Warnings).ToList();
        return warnings.Count == 0 ? null : $"seed {seed}: {warnings[0]}";
    }

    private static Outcome Judge(Trial trial)
    {
        var steps = Lab.Run(trial.Study).Steps.Select(step => step.Result).ToList();
        var values = steps[^1].Columns.FirstOrDefault(column => column.Name == trial.Column)?.Values;
        if (
            trial.Truth is not null
            && values?.Zip(trial.Truth, (value, truth) => Math.Abs(value / truth - 1) < 0.1).All(isNear => isNear) == true
        )
            return Outcome.Right;
        return steps.Exists(step => step.Warned().Any() || step.Failures.Count > 0) ? Outcome.Warned : Outcome.Missed;
    }

    private enum Outcome
    {
        /// <summary>Within 10 %: the fault was corrected, or did not matter.</summary>
        Right,
        Warned,
        Missed,
    }
}
