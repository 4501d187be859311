using MathNet.Numerics.Distributions;
using PolySorb.Engine.Numerics;
using static System.FormattableString;

namespace PolySorb.Engine.Fitting;

/// <summary>Reads a fit's residuals for signs that its model or its data is wrong.</summary>
internal static class ResidualReview
{
    private const double PoorPercent = 20;
    private const double SystematicPercent = 5;

    /// <summary>
    /// A row nearer to what the others predict does little harm. At the ends of the data, where they extrapolate, more is allowed.
    /// </summary>
    private const double SmallestOutlier = 0.13,
        SmallestAtEnds = 0.2;

    /// <summary>The chance that a clean data set has a row called an outlier, were it not for that limit.</summary>
    private const double FalseAlarm = 0.02;

    public static IEnumerable<Notice> Of(FitSolution fit)
    {
        var outliers = Outliers(fit);
        if (outliers.Count > 0)
        {
            var worst = outliers.MaxBy(row => Math.Abs(row.Misfit));
            // The linearised fit can overshoot zero, and nothing is more than 100 % less.
            var size = worst.Misfit > -1 ? Invariant($"{100 * Math.Abs(worst.Misfit):F0} %") : "far";
            var direction = worst.Misfit > 0 ? "more" : "less";
            var text =
                $"Single rows lie far from the rest: the other rows predict {size} {direction} than was measured. "
                + "These rows are still used, and they shift the fit. Check them, and leave out those that are wrong.";
            yield return Notice.Warning(NoticeCodes.Outlier, text).About("outlier", Math.Abs(worst.Misfit)) with
            {
                Rows = fit.RowsOf(outliers.Select(row => fit.Problem.Counted[row.Index])),
            };
        }

        if (Misfit(fit) is { } finding)
            yield return Notice
                .Warning(NoticeCodes.PoorFit, finding + " Do not trust the fitted values or their errors; look at the residuals.")
                .About("misfit", fit.Aard);
        foreach (var notice in Branches.Review(fit.Problem.Counted))
            yield return notice;
    }

    private static string? Misfit(FitSolution fit)
    {
        // Chi-square over its degrees of freedom is near 1, with a standard deviation of sqrt(2 / degrees).
        if (fit.ReducedChiSquare > Math.Max(4, 1 + 6 * Math.Sqrt(2.0 / fit.Covariance.DegreesOfFreedom)))
            return Invariant(
                $"The fit is poor: the residuals are {Math.Sqrt(fit.ReducedChiSquare.Value):0.#} times the stated uncertainties."
            );
        if (fit.ReducedChiSquare < 2)
            return null;
        if (fit.Aard > PoorPercent)
            return Invariant($"The fit is poor: the model misses the data by {fit.Aard:F0} % on average.");
        return fit.Aard > SystematicPercent && IsSystematic(fit)
            ? Invariant($"The fit is poor: the model misses the data by {fit.Aard:0.#} % on average, and the misfit follows a trend.")
            : null;
    }

    /// <summary>Von Neumann's test: along an isotherm, neighbouring residuals are more alike than scatter would make them.</summary>
    private static bool IsSystematic(FitSolution fit)
    {
        var rows = fit.Problem.Counted.Zip(fit.Optimum.Residuals, (point, residual) => (Point: point, Residual: residual));
        var inOrder = new List<double>();
        foreach (var isotherm in rows.Where(row => !double.IsNaN(row.Residual)).GroupBy(row => row.Point.Isotherm))
            inOrder.AddRange(isotherm.OrderBy(row => row.Point.Observable.PositionOf(row.Point)).Select(row => row.Residual));
        var n = inOrder.Count;
        var ratio = inOrder.Zip(inOrder.Skip(1), (a, b) => (b - a) * (b - a)).Sum() / inOrder.Sum(residual => residual * residual);
        return ratio < 2 * (1 + (double)fit.Variables.Count / n) - 3 / Math.Sqrt(n);
    }

    /// <summary>
    /// Rosner's test on the linearised fit: the worst row is taken out, a few times over, so that one outlier cannot hide
    /// another. A misfit is what the other rows predict, over what was measured, less one.
    /// </summary>
    private static List<(int Index, double Misfit)> Outliers(FitSolution fit)
    {
        double[] residuals = [.. fit.Optimum.Residuals.Select(residual => double.IsNaN(residual) ? 0 : residual)];
        double[][] jacobian = [.. fit.Jacobian.Select(slopes => slopes.ToArray())];
        var taken = new List<(int Index, double Misfit)>();
        var confirmed = 0;
        for (
            var freedom = fit.Covariance.DegreesOfFreedom - 1;
            freedom >= 2 && taken.Count < Math.Clamp(fit.SolvedRows / 6, 1, 5);
            freedom--
        )
        {
            // The columns of J times these directions are orthonormal, so they give the hat matrix.
            var directions = taken.Count == 0 ? fit.Covariance.Directions : new Covariance(jacobian, fit.Optimum).Directions;
            double Hat(int i, int k) => directions.Sum(direction => Along(direction, jacobian, i) * Along(direction, jacobian, k));
            double Alone(int i) => residuals[i] / Math.Max(1 - Hat(i, i), 1e-3);
            var worst = Enumerable.Range(0, fit.Problem.Counted.Count).MaxBy(i => residuals[i] * Alone(i));
            var deleted = Alone(worst);
            var misfit = deleted / fit.Problem.Counted[worst].ResidualScale;
            if (!(Math.Abs(misfit) > Math.Min(SmallestOutlier / Math.Sqrt(Math.Max(1 - Hat(worst, worst), 1e-3)), SmallestAtEnds)))
                break;

            var share = residuals[worst] * deleted;
            var variance = Math.Max(residuals.Sum(residual => residual * residual) - share, 0) / freedom;
            if (fit.ReducedChiSquare is not null)
                variance = Math.Max(variance, fit.Problem.Counted[worst].Weight);
            taken.Add((worst, misfit));
            if (!(variance > 0) || 2 * StudentT.CDF(0, 1, freedom, -Math.Sqrt(share / variance)) < FalseAlarm / fit.SolvedRows)
                confirmed = taken.Count;
            for (var i = 0; i < residuals.Length; i++)
                residuals[i] += Hat(i, worst) * deleted;
            residuals[worst] = 0;
            foreach (var slopes in jacobian)
                slopes[worst] = 0;
        }

        return taken[..confirmed];
    }

    private static double Along(double[] direction, double[][] jacobian, int row)
    {
        var sum = 0.0;
        for (var j = 0; j < direction.Length; j++)
            sum += direction[j] * jacobian[j][row];
        return sum;
    }
}
