using static System.FormattableString;

namespace PolySorb.Membranes;

/// <summary>Solves a module with ever more cells, and extrapolates to infinitely many (Richardson). It belongs to one thread.</summary>
/// <param name="module">Its streams.</param>
/// <param name="tolerance">Of the area and the outlets, relative.</param>
internal sealed class CellSolver(Module module, double tolerance)
{
    /// <summary>The boundaries of so many cells are the places that are reported.</summary>
    public const int FewestCells = 16;

    private const int MostCells = 2048,
        LevelsUsed = 4;
    private const string TooNarrow =
        "the pressure is too low to drive the gas through these fibres; make them wider or shorter, or the module larger";

    private Cells? coarsest;

    /// <summary>It never falls between calls, so that an iteration around this solver sees a smooth function.</summary>
    private int cellsNeeded = 2 * FewestCells;

    public Separation Solve(Func<double, Passage> passageAt)
    {
        coarsest = Coarsest(passageAt);
        var cells = coarsest;
        if (module.Pattern == FlowPattern.Mixed)
            return new Separation(cells.Area, cells.Retentate, cells.Collected(), [cells.PlaceOf(0)], 0);

        List<double[]> levels = [Numbers(cells)];
        while (true)
        {
            var finer = new Cells(module, 2 * cells.Count, passageAt);
            finer.StartFrom(cells);
            cells = finer.TrySolve(module.Target) ? finer : Approach(finer);
            levels.Add(Numbers(cells));
            var used = levels[Math.Max(0, levels.Count - LevelsUsed)..];
            var numbers = Extrapolate(used);
            var error = Difference(numbers, Extrapolate(used[1..]));
            if (cells.Count >= cellsNeeded && (error < tolerance || cells.Count == MostCells))
            {
                cellsNeeded = cells.Count;
                return Assemble(numbers, error);
            }
        }
    }

    /// <summary>A flow that has died away is far from a polynomial in the cells' size, but its logarithm is not.</summary>
    private static double[] Extrapolate(List<double[]> levels)
    {
        var limits = new double[levels[0].Length];
        Span<double> table = stackalloc double[levels.Count];
        for (var j = 0; j < limits.Length; j++)
        {
            var ratio = levels[0][j] / levels[^1][j];
            var inLogarithms = ratio is > 1.5 or < 1 / 1.5 && ratio > 0 && double.IsFinite(ratio);
            for (var k = 0; k < table.Length; k++)
                table[k] = inLogarithms ? Math.Log(levels[k][j]) : levels[k][j];
            for (var order = 1; order < table.Length; order++)
            {
                for (var k = table.Length - 1; k >= order; k--)
                    table[k] += (table[k] - table[k - 1]) / ((1 << order) - 1);
            }

            limits[j] = inLogarithms ? Math.Exp(table[^1]) : Math.Max(table[^1], 0);
        }

        return limits;
    }

    /// <summary>In as few strides as converge. Where it fails, the cells stay as near as they came.</summary>
    private static bool TryMove(Cells cells, Target target)
    {
        var start = cells.Reached(target);
        var done = 0.0;
        for (var stride = 1.0; done < 1 && stride > 1e-3;)
        {
            var next = Math.Min(1, done + stride);
            var isSolved = cells.TrySolve(target with { Value = next == 1 ? target.Value : start * Math.Pow(target.Value / start, next) });
            stride = isSolved ? 2 * stride : (next - done) / 3;
            done = isSolved ? next : done;
        }

        return done == 1;
    }

    private Cells Coarsest(Func<double, Passage> passageAt)
    {
        var cells = new Cells(module, module.Pattern == FlowPattern.Mixed ? 1 : FewestCells, passageAt);
        if (coarsest is not null)
            cells.StartFrom(coarsest);
        return coarsest is not null && cells.TrySolve(module.Target) ? cells : Approach(cells);
    }

    /// <summary>
    /// Moves from a small module to the target. Where that fails, as when a sweep first flows back, the area grows until
    /// the target is passed.
    /// </summary>
    private Cells Approach(Cells cells)
    {
        var target = module.Target;
        if (!TryStart(cells))
            throw new NoSolutionException(module.Bores is null ? "the module's flows did not converge" : TooNarrow);
        if (TryMove(cells, target))
            return cells;
        if (target.Kind != TargetKind.Area && TryStart(cells))
        {
            var isAbove = cells.Reached(target) > target.Value;
            bool HasPassed() => (cells.Reached(target) > target.Value) != isAbove;
            for (var step = 0; step < 50; step++)
            {
                if (!TryMove(cells, new Target(TargetKind.Area, 1.5 * cells.Area)) || HasPassed())
                    break;
            }
            if (HasPassed() && TryMove(cells, target))
                return cells;
        }

        throw new NoSolutionException(Obstacle(cells));
    }

    /// <summary>Solves a module that lets little pass, or else the smallest that the gas can flow through.</summary>
    private bool TryStart(Cells cells)
    {
        var target = module.Target;
        var small = 0.05 * cells.AreaScale;
        if (target.Kind == TargetKind.Area)
            small = Math.Min(small, target.Value);
        if (module.Bores is { IsKnownAtInlet: true } bores)
        {
            var (flow, pressure) = bores.CarryFeed
                ? (module.Feed.Sum(), module.FeedPressure)
                : (module.Sweep.Sum(), module.PermeatePressure);
            small = Math.Max(small, 3 * bores.Friction * flow / (pressure * pressure));
        }

        foreach (var factor in (double[])[1, 0.03, 10, 1e-4, 100])
        {
            cells.StartSmall(factor * small);
            if (cells.TrySolve(new Target(TargetKind.Area, factor * small)))
                return true;
        }

        return false;
    }

    private string Obstacle(Cells nearest)
    {
        var cut = 1 - nearest.Retentate.Sum() / module.Feed.Sum();
        if (module.Target.Kind == TargetKind.Area && cut > 0.9)
            return Invariant(
                $"an area of about {nearest.Area / 1e4:G2} m2 lets the whole feed through, so the given area leaves no retentate"
            );
        if (module.Target.Kind == TargetKind.Area && module.Bores is not null)
            return TooNarrow;
        return "this membrane cannot reach the target at these pressures, whatever its area";
    }

    /// <summary>The area, both outlets, and then each place.</summary>
    private static double[] Numbers(Cells cells)
    {
        List<double> numbers = [cells.Area, .. cells.Retentate, .. cells.Collected()];
        for (var node = 0; node <= FewestCells; node++)
        {
            var place = cells.PlaceOf(Math.Max(0, node * cells.Count / FewestCells - 1));
            numbers.AddRange([.. place.Feed, .. place.Permeate, place.FeedPressure, place.PermeatePressure]);
        }

        return [.. numbers];
    }

    /// <summary>A flow below a millionth of what came in of that gas is judged against that millionth.</summary>
    private double Difference(double[] better, double[] worse)
    {
        var largest = Math.Abs(worse[0] / better[0] - 1);
        for (var j = 1; j <= 2 * module.Gases; j++)
        {
            var gas = (j - 1) % module.Gases;
            largest = Math.Max(
                largest,
                Math.Abs(worse[j] - better[j]) / Math.Max(better[j], 1e-6 * (module.Feed[gas] + module.Sweep[gas]))
            );
        }

        return largest;
    }

    private Separation Assemble(double[] numbers, double error)
    {
        var n = module.Gases;
        var (retentate, permeate) = (numbers[1..(1 + n)], numbers[(1 + n)..(1 + 2 * n)]);
        for (var i = 0; i < n; i++)
        {
            // The smaller outlet is the more exact one, and the balance gives the other.
            var (smaller, larger) = retentate[i] < permeate[i] ? (retentate, permeate) : (permeate, retentate);
            larger[i] = module.Feed[i] + module.Sweep[i] - smaller[i];
        }

        static double[] Fractions(double[] parts) => Array.ConvertAll(parts, part => part / parts.Sum());
        var places = numbers[(1 + 2 * n)..]
            .Chunk(2 * n + 2)
            .Select(each => new Place(Fractions(each[..n]), Fractions(each[n..^2]), each[^2], each[^1]));
        return new Separation(numbers[0], retentate, permeate, [.. places], error);
    }
}
