using System.Globalization;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Trust;

/// <summary>The true parameters are one candidate, so the best fit cannot have a larger sum of squares than they have.</summary>
internal sealed class GlobalFitTests
{
    [TestCaseSource(typeof(SimulatedIsotherm), nameof(SimulatedIsotherm.Kinds))]
    public void Random_isotherms_are_fitted_at_least_as_well_as_by_their_true_parameters(string kind)
    {
        var count = int.Parse(Environment.GetEnvironmentVariable("POLYSORB_RANDOM_FITS") ?? "200", CultureInfo.InvariantCulture);

        var misses = Enumerable.Range(0, count).Chunk(200).SelectMany(seeds => Misses(kind, seeds)).ToList();

        TestContext.Out.WriteLine($"{kind}: {count - misses.Count} of {count}\n{string.Join('\n', misses.Take(12))}");
        Assert.That(misses, Has.Count.LessThanOrEqualTo(count / 1000));
    }

    private static IEnumerable<string> Misses(string kind, int[] seeds)
    {
        var isotherms = Array.ConvertAll(seeds, seed => new SimulatedIsotherm(kind, seed));
        var rows = isotherms.SelectMany(
            (isotherm, i) => isotherm.Levels.Zip(isotherm.Measured, (level, amount) => new[] { i, level, amount })
        );
        var first = isotherms[0];
        var result = Lab.Run(
            $"{first.Conditions}, models: {{ m: {{ {first.Model} }} }}, data: {{ d: {{ table: {ResultChecks.Rows(["run", .. first.Headings], rows)} }} }}, "
                + $"steps: [{{ run: 'fit', data: 'd', each: 'run', vary: {first.Vary} }}]"
        );

        var fitted = new Queue<double>(result.Steps[0].Result.Table("rows").Column("fitted").Values);
        foreach (var (seed, isotherm) in seeds.Zip(isotherms))
        {
            var found = isotherm.Measured.Sum(amount => Math.Pow(fitted.Dequeue() / amount - 1, 2));
            var ofTruth = isotherm.Levels.Zip(isotherm.Measured, (level, amount) => Math.Pow(isotherm.Truth(level) / amount - 1, 2)).Sum();
            if (!(found <= ofTruth))
                yield return FormattableString.Invariant($"seed {seed}, {isotherm}: {found:G4} against {ofTruth:G4}");
        }
    }
}
