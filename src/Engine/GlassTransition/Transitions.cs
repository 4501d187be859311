using PolySorb.Engine.Thermodynamics;
using static System.FormattableString;

namespace PolySorb.Engine.GlassTransition;

/// <summary>The zeros of the entropy along a line of states.</summary>
/// <param name="Zeros">In rising order, each with whether the polymer is a rubber beyond it.</param>
/// <param name="Otherwise">Where there are none: "glass" or "rubber"; null where there is no equilibrium phase at all.</param>
/// <param name="HasGaps">Whether part of the line has no equilibrium phase.</param>
internal sealed record Crossings(IReadOnlyList<(double At, bool Softens)> Zeros, string? Otherwise, bool HasGaps);

/// <summary>Finds glass transitions along temperature or pressure.</summary>
internal static class Transitions
{
    private const double ScanKelvin = 4;

    public static Interval DefaultTemperatures { get; } = new(200, 600);

    public static double DefaultHighestPressure(EntropySurface surface) => surface.IsDry ? 500 : 200;

    public static Crossings InTemperature(Func<double, double> entropyAt, Interval range) =>
        Along(
            entropyAt,
            Spaced.Evenly(range.From, range.To, Math.Clamp((int)((range.To - range.From) / ScanKelvin), 16, 1000) + 1),
            stopAtFirst: false
        );

    /// <summary>The lowest pressure at which the polymer changes its state.</summary>
    public static double FirstPressure(EntropySurface surface, double temperature, double highest)
    {
        // The entropy has a kink where the gas condenses, and may only just reach zero there.
        var pressures = Spaced.Logarithmically(highest / 400, highest, 14).Prepend(0);
        if (surface.SaturationPressure(temperature) is { } saturation && saturation < highest)
            pressures = pressures.Where(pressure => pressure > 1.01 * saturation).Concat(Spaced.Evenly(0, saturation, 6)).Order();

        var crossings = Along(pressure => surface.EntropyAt(temperature, pressure), [.. pressures], stopAtFirst: true);
        return crossings.Zeros is [var first, ..]
            ? first.At
            : throw new NoSolutionException(Explain(crossings, Invariant($"at all pressures up to {highest:G4} MPa")));
    }

    public static string Explain(Crossings crossings, string range) =>
        crossings.Otherwise is null
            ? $"the polymer has no equilibrium phase {range}"
            : $"there is no transition: the polymer stays a {crossings.Otherwise} {range}{(crossings.HasGaps ? ", wherever it has an equilibrium phase" : "")}";

    /// <summary>
    /// Scans for changes of sign. Two zeros between neighbouring points show as an extremum, and a zero beside a gap as
    /// a change of sign on the way to its edge, so both are looked into. A gap itself is never a transition.
    /// </summary>
    private static Crossings Along(Func<double, double> entropyAt, double[] grid, bool stopAtFirst)
    {
        var zeros = new List<(double At, bool Softens)>();
        var seen = new List<(double X, double Y)>();
        void Bracket((double X, double Y) left, (double X, double Y) right)
        {
            if (!(left.Y < 0 ? right.Y >= 0 : right.Y < 0 && left.Y >= 0))
                return;
            var zero = NoSolution.OrNaN(() =>
                Roots.Between(
                    x => entropyAt(x) is var y && double.IsNaN(y) ? throw new NoSolutionException("") : y,
                    left,
                    right,
                    1e-12 * right.X
                )
            );
            if (Math.Abs(entropyAt(double.IsNaN(zero) ? left.X : zero)) < 1e-7 && !double.IsNaN(zero))
                zeros.Add((zero, left.Y < 0));
        }

        foreach (var x in grid)
        {
            seen.Add((x, entropyAt(x)));
            if (seen is not [.., var left, var right])
                continue;
            if (double.IsNaN(left.Y) != double.IsNaN(right.Y))
                (left, right) = double.IsNaN(left.Y) ? (Edge(entropyAt, right, left.X), right) : (left, Edge(entropyAt, left, right.X));
            Bracket(left, right);
            if (
                seen is [.., var before, var middle, var after]
                && Math.Sign(middle.Y is double.NaN ? 0 : middle.Y) is var side and not 0
                && side * middle.Y < side * before.Y
                && side * middle.Y < side * after.Y
            )
            {
                var (at, depth) = Roots.Minimum(inner => side * entropyAt(inner), before.X, after.X, 1e-5 * (after.X - before.X));
                Bracket(before, (at, side * depth));
                Bracket((at, side * depth), after);
            }

            if (stopAtFirst && zeros.Count > 0)
                break;
        }

        var known = seen.Where(point => !double.IsNaN(point.Y)).ToList();
        var otherwise =
            known.Count == 0 ? null
            : known.TrueForAll(point => point.Y < 0) ? "glass"
            : known.TrueForAll(point => point.Y >= 0) ? "rubber"
            : "glass or a rubber";
        return new Crossings([.. zeros.Order()], otherwise, known.Count < seen.Count);
    }

    /// <summary>The last point with an equilibrium phase on the way into a gap, or the first there whose sign differs.</summary>
    private static (double X, double Y) Edge(Func<double, double> entropyAt, (double X, double Y) inside, double outside)
    {
        for (var (halving, wasGlass) = (0, inside.Y < 0); halving < 16 && inside.Y < 0 == wasGlass; halving++)
        {
            var middle = (inside.X + outside) / 2;
            if (entropyAt(middle) is var entropy && double.IsNaN(entropy))
                outside = middle;
            else
                inside = (middle, entropy);
        }

        return inside;
    }
}
