namespace PolySorb.Engine.Numerics;

/// <summary>A point of the search. A residual is NaN where the model has no solution.</summary>
internal sealed record Trial(double[] X, double[] Residuals)
{
    public int Unsolved { get; } = Residuals.Count(double.IsNaN);

    public double Cost { get; } = Residuals.Sum(residual => double.IsNaN(residual) ? 0 : residual * residual);

    public bool HasConverged { get; init; }

    /// <summary>Solving more rows always counts for more than fitting fewer well.</summary>
    public bool Beats(Trial other, double margin = 0) =>
        Unsolved != other.Unsolved ? Unsolved < other.Unsolved : Cost < other.Cost * (1 - margin);
}

/// <summary>
/// Levenberg-Marquardt within bounds, for variables of order one. MathNet's minimiser stops at the first trial that has
/// no solution and cannot start on a bound, and both are everyday events here.
/// </summary>
internal sealed class LeastSquares(Func<double[], double[]> residualsAt, double[] lower, double[] upper)
{
    private const int MostIterations = 2000;
    private const int IterationsPerRound = 100;
    private const double FirstDamping = 1e-5;

    /// <summary>A gain of this share of the cost is far below what the scatter of any data can tell apart.</summary>
    private const double MeaninglessGain = 1e-3;

    /// <summary>The search ends when a step gains less than this share of the cost.</summary>
    public double Tolerance { get; init; } = 1e-11;

    /// <summary>A step that promises less than this share of the cost is taken without a check, and ends the search.</summary>
    public double TrustedGain { get; init; }

    public Trial Evaluate(double[] x) => new(x, residualsAt(x));

    public Trial Minimize(double[] start)
    {
        var best = Evaluate(start);
        var damping = FirstDamping;
        Trial? earlier = null;
        for (var iteration = 0; iteration < MostIterations && best.Unsolved < best.Residuals.Length; iteration++)
        {
            if (iteration % IterationsPerRound == 0)
            {
                // Creeping along a flat valley, the fit is as good as it gets; the covariance shows which values the data leaves open.
                if (earlier is not null && (!best.Beats(earlier, MeaninglessGain) || best.Cost < 1e-12))
                    return best with { HasConverged = true };
                earlier = best;
            }

            var jacobian = Jacobian(best, isOneSided: Tolerance > 1e-8);
            for (; ; damping *= 8)
            {
                var (x, promisedGain) = Step(best, jacobian, damping);
                if (damping > 1e12 || (promisedGain <= Tolerance * best.Cost && damping <= Math.Max(1e-9, Tolerance)) || best.Cost < 1e-26)
                    return best with { HasConverged = true };
                if (promisedGain < TrustedGain * best.Cost && damping <= FirstDamping)
                    return Extrapolated(best, jacobian, x);
                var trial = Evaluate(x);
                if (trial.Beats(best))
                {
                    var isDone = trial.Unsolved == best.Unsolved && best.Cost - trial.Cost <= Tolerance * best.Cost && damping <= 1e-6;
                    best = trial;
                    damping = Math.Max(damping / 20, 1e-13);
                    if (isDone)
                        return best with { HasConverged = true };
                    break;
                }

                if (promisedGain <= Tolerance * best.Cost)
                    return best with { HasConverged = true };
            }
        }

        return best;
    }

    /// <summary>d(residual)/d(variable), a list of rows for each variable; one-sided at a bound or at the edge of a solution.</summary>
    public double[][] Jacobian(Trial at, bool isOneSided = false)
    {
        var jacobian = new double[at.X.Length][];
        for (var j = 0; j < jacobian.Length; j++)
            jacobian[j] = SlopesBy(j, at, isOneSided);
        return jacobian;
    }

    private double[] SlopesBy(int j, Trial at, bool isOneSided)
    {
        var value = at.X[j];
        var h = 1e-5 * Math.Max(1, Math.Abs(value));
        var below = isOneSided && value < upper[j] ? value : Math.Max(value - h, lower[j]);
        var above = Math.Min(value + h, upper[j]);
        double[] ResidualsWith(double moved) => moved == value ? at.Residuals : residualsAt([.. at.X[..j], moved, .. at.X[(j + 1)..]]);
        var left = ResidualsWith(below);
        var right = ResidualsWith(above);

        var slopes = new double[at.Residuals.Length];
        for (var i = 0; i < slopes.Length; i++)
        {
            var middle = at.Residuals[i];
            double slope;
            if (double.IsNaN(left[i]))
                slope = (right[i] - middle) / (above - value);
            else if (double.IsNaN(right[i]))
                slope = (middle - left[i]) / (value - below);
            else
                slope = (right[i] - left[i]) / (above - below);
            slopes[i] = double.IsFinite(slope) && !double.IsNaN(middle) ? slope : 0;
        }
        return slopes;
    }

    private static Trial Extrapolated(Trial from, double[][] jacobian, double[] x)
    {
        double[] residuals = [.. from.Residuals];
        for (var j = 0; j < x.Length; j++)
        {
            for (var i = 0; i < residuals.Length; i++)
                residuals[i] += jacobian[j][i] * (x[j] - from.X[j]);
        }

        return new Trial(x, residuals) { HasConverged = true };
    }

    private (double[] X, double PromisedGain) Step(Trial from, double[][] jacobian, double damping)
    {
        double[] gradient = [.. jacobian.Select(column => Dot(column, from.Residuals))];
        bool CanGoDownhill(int j) => gradient[j] != 0 && (gradient[j] > 0 ? from.X[j] > lower[j] : from.X[j] < upper[j]);
        int[] free = [.. Enumerable.Range(0, gradient.Length).Where(CanGoDownhill)];
        double[] normal = [.. free.SelectMany(j => free.Select(k => Dot(jacobian[j], jacobian[k]) * (j == k ? 1 + damping : 1)))];
        double[] step = [.. free.Select(j => -gradient[j])];
        var x = (double[])from.X.Clone();
        if (!SmallMatrix.TryFactor(normal, free.Length))
            return (x, double.PositiveInfinity);
        SmallMatrix.Solve(normal, step);

        // A parameter that barely matters here would otherwise be flung far beyond any sense.
        var excess = free.Select((j, k) => Math.Abs(step[k]) / Math.Max(2, Math.Abs(x[j]))).Append(1).Max();
        for (var k = 0; k < free.Length; k++)
            x[free[k]] = Math.Clamp(x[free[k]] + step[k] / excess, lower[free[k]], upper[free[k]]);
        return (x, -free.Select((j, k) => gradient[j] * step[k]).Sum());
    }

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += double.IsNaN(b[i]) ? 0 : a[i] * b[i];
        return sum;
    }
}
