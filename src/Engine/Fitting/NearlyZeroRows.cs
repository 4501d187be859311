using PolySorb.Engine.Numerics;

namespace PolySorb.Engine.Fitting;

/// <summary>
/// Sets aside rows that are zero within the data's scatter or resolution. Their relative residuals are mere noise, and would
/// rule the fit. A small value that agrees with the other rows is a real measurement, and stays.
/// </summary>
internal static class NearlyZeroRows
{
    /// <summary>Of the largest value of its isotherm: few instruments resolve less.</summary>
    private const double Resolution = 0.01;

    /// <summary>No larger share is taken for zero, however the data scatters.</summary>
    private const double LargestZero = 0.05;

    private const double SmallestMisfit = 0.25;
    private const int MostRefits = 12;

    /// <summary>The problem without such rows, and its solution.</summary>
    public static (FitProblem Problem, Trial Optimum) Solve(FitProblem problem)
    {
        var whole = problem.Solve();
        var points = problem.Counted;
        if (points.Select((point, i) => Math.Abs(whole.Residuals[i] / point.ResidualScale)).All(residual => residual < 0.01))
            return (problem, whole);

        var spare = points.Count - problem.Unknowns - 1;
        var largest = points
            .GroupBy(point => point.Isotherm)
            .ToDictionary(rows => rows.Key, rows => rows.Max(point => Math.Abs(point.Measured)));
        double Share(Observation point) => point.Measured / largest[point.Isotherm];
        var small = points.Where(point => point is { Sigma: null, Observable.StartsAtZero: true } && Math.Abs(Share(point)) < LargestZero);
        var suspects = small.OrderBy(Share).Take(Math.Max(spare, 0)).ToList();
        if (suspects.Count == 0)
            return (problem, whole);

        var kept = Without(problem, suspects);
        var optimum = kept.Solve();
        var scatter = Math.Sqrt(
            kept.Counted.Select((point, i) => Math.Pow(Share(point) * optimum.Residuals[i] / point.ResidualScale, 2)).Average()
        );
        var zero = Math.Max(Resolution, 3 * scatter);

        // The suspects come back from the largest down, in a few batches, as long as they agree with the rows before them.
        var batch = 1 + suspects.Count / MostRefits;
        while (suspects.Count > 0)
        {
            var next = suspects[^Math.Min(batch, suspects.Count)..];
            var wider = Without(problem, suspects[..^next.Count]);
            var refit = wider.Descend(optimum.X);
            if (next.TrueForAll(point => Share(point) < zero) && Disagrees(next, kept, optimum, refit))
                return (kept, optimum);
            suspects.RemoveRange(suspects.Count - next.Count, next.Count);
            kept = wider;
            optimum = refit;
        }

        return (problem, optimum.Beats(whole, margin: 1e-3) && optimum.HasConverged ? optimum : whole);
    }

    private static FitProblem Without(FitProblem problem, List<Observation> rows)
    {
        var aside = new HashSet<Observation>(rows, ReferenceEqualityComparer.Instance);
        return problem.With(
            problem.Model,
            [.. problem.Points.Select(point => aside.Contains(point) ? point with { IsNearlyZero = true } : point)]
        );
    }

    /// <summary>Whether the rows are far from what the others predict, and no other values make up for that.</summary>
    private static bool Disagrees(List<Observation> rows, FitProblem others, Trial ofOthers, Trial ofAll)
    {
        var model = others.ModelAt(ofOthers.X);
        var misfit = rows.Max(point => Math.Abs(point.Measured / point.TryPredict(point.ModelFor(model)).Value - 1));
        var freedom = others.Counted.Count - others.Unknowns;
        var variance = Math.Max(ofOthers.Cost / freedom, rows[0].Weight * Math.Pow(0.005, 2));
        return misfit > SmallestMisfit && ofAll.Cost - ofOthers.Cost > rows.Count * Math.Pow(Student.Factor95(freedom) + 1, 2) * variance;
    }
}
