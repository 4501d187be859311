namespace PolySorb.Engine.Fitting;

/// <summary>
/// Refits a fit to its own curve plus residuals drawn from the same data set. Each draw is reflected about the optimum
/// and scaled by the ratio of the scatters (bootstrap-t), without which intervals from a dozen rows would be too narrow.
/// </summary>
internal sealed class Bootstrap
{
    private readonly FitSolution fit;
    private readonly List<Row> rows;
    private readonly double[][] pools;

    public Bootstrap(FitSolution fit)
    {
        this.fit = fit;
        rows = fit
            .Problem.Counted.Select(
                (point, i) => new Row(point, fit.Optimum.Residuals[i], Array.ConvertAll(fit.Jacobian, slopes => slopes[i]))
            )
            .Where(row => !double.IsNaN(row.Residual))
            .ToList();

        var inflation = Math.Sqrt((double)rows.Count / fit.Covariance.DegreesOfFreedom);
        double[] Centred(IEnumerable<double> residuals)
        {
            var mean = residuals.Average();
            return [.. residuals.Select(residual => inflation * (residual - mean))];
        }

        var byKind = rows.GroupBy(row => (row.Point.Data, row.Point.Kind), row => row.Residual)
            .ToDictionary(kind => kind.Key, Centred);
        pools = [.. rows.Select(row => byKind[(row.Point.Data, row.Point.Kind)])];
    }

    /// <summary>The shift of the scaled variables in one draw. It depends on the seed and the index alone, not on the thread.</summary>
    public double[] Draw(int seed, int index)
    {
        var state = ((ulong)seed << 32) + (ulong)index;
        var residuals = Array.ConvertAll(pools, pool => pool[SplitMix(ref state) % (ulong)pool.Length]);
        var problem = fit.Problem.With(fit.Problem.Model, [.. rows.Zip(residuals, (row, residual) => row.With(residual))]);
        var refit = problem.RefitRoughly(LinearOptimum(residuals));
        if (refit.Unsolved > 0)
            refit = problem.RefitRoughly(fit.Optimum.X);
        var scale = refit.Cost > 0 ? Math.Sqrt(fit.Optimum.Cost / refit.Cost) : 1;
        if (fit.Covariance.IsStated)
            scale = fit.Covariance.ResidualDeviation / fit.Covariance.Scatter;
        return [.. refit.X.Zip(fit.Optimum.X, (drawn, best) => (best - drawn) * scale)];
    }

    /// <summary>One Gauss-Newton step with the fit's own slopes, which saves the refit an iteration. A long one is not trusted.</summary>
    private double[] LinearOptimum(double[] residuals)
    {
        double[] x = [.. fit.Optimum.X];
        foreach (var direction in fit.Covariance.Directions)
        {
            var pull = 0.0;
            for (var i = 0; i < rows.Count; i++)
            {
                for (var j = 0; j < x.Length; j++)
                    pull += residuals[i] * rows[i].Slopes[j] * direction[j];
            }

            for (var j = 0; j < x.Length; j++)
                x[j] -= pull * direction[j];
        }

        bool IsTrusted(FitVariable variable, int j) =>
            Math.Abs(x[j] - fit.Optimum.X[j]) < 1
            && x[j] > variable.Scaled(variable.Bounds.From)
            && x[j] < variable.Scaled(variable.Bounds.To);
        return fit.Variables.Select(IsTrusted).All(isTrusted => isTrusted) ? x : fit.Optimum.X;
    }

    private static ulong SplitMix(ref ulong state)
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private sealed record Row(Observation Point, double Residual, double[] Slopes)
    {
        /// <summary>The measurement from which the fitted curve would have this residual.</summary>
        public Observation With(double residual)
        {
            var fitted = Point.Measured * (1 + Residual / Point.ResidualScale);
            var unweighted = residual / Math.Sqrt(Point.Weight);
            return Point with
            {
                Measured = Point.Sigma is { } sigma ? fitted - sigma * unweighted : fitted / Math.Max(1 + unweighted, 0.05),
            };
        }
    }
}
