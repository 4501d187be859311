using PolySorb.Engine.Fitting;

namespace PolySorb.Engine.Uncertainty;

/// <summary>
/// Refits a fit to its own curve plus residuals drawn from the same data set. Each draw is reflected about the optimum
/// and scaled by the ratio of the scatters (bootstrap-t), without which intervals from a dozen rows would be too narrow.
/// </summary>
internal sealed class Bootstrap
{
    private readonly FitSolution fit;
    private readonly List<(Observation Point, double Residual)> rows;
    private readonly double[][] pools;

    public Bootstrap(FitSolution fit)
    {
        (this.fit, rows) = (fit, [.. fit.Problem.Counted.Zip(fit.Optimum.Residuals).Where(row => !double.IsNaN(row.Second))]);
        var inflation = Math.Sqrt((double)rows.Count / fit.Covariance.DegreesOfFreedom);
        var byKind = rows.GroupBy(row => (row.Point.Data, row.Point.Observable), row => row.Residual)
            .ToDictionary(
                kind => kind.Key,
                kind => kind.Average() is var mean ? kind.Select(residual => inflation * (residual - mean)).ToArray() : []
            );
        pools = [.. rows.Select(row => byKind[(row.Point.Data, row.Point.Observable)])];
    }

    /// <summary>The shift of the scaled variables in one draw. It depends on the seed and the index alone, not on the thread.</summary>
    public double[] Draw(int seed, int index)
    {
        var state = ((ulong)seed << 32) + (ulong)index;
        var points = rows.Select(
            (row, i) =>
            {
                var (point, drawn) = (row.Point, pools[i][SplitMix(ref state) % (ulong)pools[i].Length]);
                var (fitted, weight) = (point.Measured * (1 + row.Residual / point.ResidualScale), Math.Sqrt(point.Weight));
                return point with
                {
                    Measured = point.Sigma is { } sigma ? fitted - sigma * drawn / weight : fitted / Math.Max(1 + drawn / weight, 0.05),
                };
            }
        );

        var refit = fit.Problem.With(fit.Problem.Model, [.. points]).Refit(fit.Optimum.X, tolerance: 1e-5);
        var scale = refit.Cost > 0 ? Math.Sqrt(fit.Optimum.Cost / refit.Cost) : 1;
        return [.. refit.X.Zip(fit.Optimum.X, (drawn, best) => (best - drawn) * scale)];
    }

    private static ulong SplitMix(ref ulong state)
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
