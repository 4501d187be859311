using PolySorb.Engine.Numerics;

namespace PolySorb.Engine.Models;

/// <summary>
/// Scans a line of states for changes in the entropy's sign. Two zeros between neighbouring points show as an extremum, and
/// a zero beside a gap as a change of sign on the way to its edge, so both are looked into. A gap itself is never a transition.
/// </summary>
internal sealed class EntropyScan(Func<double, EntropyPoint> stateAt)
{
    private readonly List<Transition> zeros = [];
    private readonly List<(double X, double Y)> seen = [];

    public TransitionSearch Along(double[] grid, bool stopAtFirst)
    {
        foreach (var x in grid)
        {
            seen.Add((x, EntropyAt(x)));
            if (seen.Count >= 2)
                LookBetween(seen[^2], seen[^1]);
            if (seen.Count >= 3)
                LookAtExtremum(seen[^3], seen[^2], seen[^1]);
            if (stopAtFirst && zeros.Count > 0)
                break;
        }

        return new TransitionSearch(
            [.. zeros.OrderBy(zero => zero.At)],
            HasGlass: seen.Exists(point => point.Y < 0),
            HasRubber: seen.Exists(point => point.Y >= 0),
            HasGaps: seen.Exists(point => double.IsNaN(point.Y))
        );
    }

    /// <summary>NaN where the equilibrium phase does not exist.</summary>
    private double EntropyAt(double x) => NoSolution.OrNaN(() => stateAt(x).Entropy);

    private double RequiredEntropyAt(double x)
    {
        var entropy = stateAt(x).Entropy;
        return double.IsNaN(entropy) ? throw new NoSolutionException("the entropy is not a number") : entropy;
    }

    private void LookBetween((double X, double Y) left, (double X, double Y) right)
    {
        if (double.IsNaN(left.Y) && !double.IsNaN(right.Y))
            left = Edge(right, left.X);
        else if (double.IsNaN(right.Y) && !double.IsNaN(left.Y))
            right = Edge(left, right.X);
        Bracket(left, right);
    }

    private void LookAtExtremum((double X, double Y) before, (double X, double Y) middle, (double X, double Y) after)
    {
        var side = double.IsNaN(middle.Y) ? 0 : Math.Sign(middle.Y);
        if (!(side * middle.Y < side * before.Y && side * middle.Y < side * after.Y))
            return;
        var (at, depth) = Roots.Minimum(x => side * EntropyAt(x), before.X, after.X, 1e-5 * (after.X - before.X));
        Bracket(before, (at, side * depth));
        Bracket((at, side * depth), after);
    }

    private void Bracket((double X, double Y) left, (double X, double Y) right)
    {
        var softens = left.Y < 0 && right.Y >= 0;
        if (!softens && !(left.Y >= 0 && right.Y < 0))
            return;
        var zero = NoSolution.OrNaN(() => Roots.Between(RequiredEntropyAt, left, right, 1e-12 * right.X));

        // A jump between two branches changes the sign too, and is no transition.
        if (!double.IsNaN(zero) && Math.Abs(EntropyAt(zero)) < 1e-7)
            zeros.Add(new Transition(zero, softens));
    }

    /// <summary>The last point with an equilibrium phase on the way into a gap, or the first there whose sign differs.</summary>
    private (double X, double Y) Edge((double X, double Y) inside, double outside)
    {
        var wasGlass = inside.Y < 0;
        for (var halving = 0; halving < 16 && inside.Y < 0 == wasGlass; halving++)
        {
            var middle = (inside.X + outside) / 2;
            var entropy = EntropyAt(middle);
            if (double.IsNaN(entropy))
                outside = middle;
            else
                inside = (middle, entropy);
        }

        return inside;
    }
}
