using MathNet.Numerics.LinearAlgebra;

namespace PolySorb.Tests.ByHand;

/// <summary>
/// The folder ByHand solves the equations of docs/models.md a second time, slowly and with none of the product's code. The
/// tests take their expected values from it. These are its textbook methods.
/// </summary>
internal static class Numerical
{
    public const double R = 8.31446261815324;
    public const double StpCm3 = 22413.969545;

    /// <summary>One Barrer in mol cm/(cm2 s MPa).</summary>
    public const double Barrer = 1e-10 / StpCm3 / (0.101325 / 76);

    /// <summary>Newton's method for positive unknowns, in their logarithms.</summary>
    public static double[] Solve(Func<double[], double[]> equations, params double[] guess)
    {
        var x = Vector<double>.Build.DenseOfArray(guess).PointwiseLog();
        double[] At(double[] logarithms) => equations(Array.ConvertAll(logarithms, Math.Exp));
        for (var iteration = 0; iteration < 200; iteration++)
        {
            var values = Vector<double>.Build.DenseOfArray(At([.. x]));
            var step = Slopes(At, [.. x], values, 1e-7).Solve(values);
            x -= step / Math.Max(1, step.AbsoluteMaximum() / 0.5);
            if (step.AbsoluteMaximum() < 1e-9)
                return [.. x.PointwiseExp()];
        }

        throw new InvalidOperationException("Newton's method did not converge.");
    }

    public static double Root(Func<double, double> function, double low, double high) =>
        MathNet.Numerics.RootFinding.Brent.FindRoot(function, low, high, 1e-12, 500);

    public static double Slope(Func<double, double> function, double at, double step) =>
        (function(at + step) - function(at - step)) / (2 * step);

    /// <summary>Gauss-Newton on relative residuals, with the standard errors of s^2 (J'J)^-1. No guess may be zero.</summary>
    public static Fitted Fit(Func<double[], IEnumerable<double>> modelOverMeasured, params double[] guess)
    {
        double[] Residuals(double[] factors) => [.. modelOverMeasured([.. factors.Zip(guess, (f, g) => f * g)]).Select(ratio => ratio - 1)];
        var x = Vector<double>.Build.Dense(guess.Length, 1);
        for (var iteration = 0; iteration < 50; iteration++)
        {
            var residuals = Vector<double>.Build.DenseOfArray(Residuals([.. x]));
            var jacobian = Slopes(Residuals, [.. x], residuals, 1e-5);
            var covariance = jacobian.TransposeThisAndMultiply(jacobian).Inverse();
            var step = covariance * jacobian.TransposeThisAndMultiply(residuals);
            x -= step;
            if (step.AbsoluteMaximum() > 1e-5)
                continue;
            var variance = residuals.DotProduct(residuals) / (residuals.Count - guess.Length);
            double[] errors = [.. guess.Select((g, j) => Math.Abs(g) * Math.Sqrt(variance * covariance[j, j]))];
            return new Fitted([.. x.Zip(guess, (f, g) => f * g)], errors, 100 * residuals.Average(Math.Abs));
        }

        throw new InvalidOperationException("The fit did not converge.");
    }

    /// <summary>The numbers of a plain CSV file, below its comments and headings.</summary>
    public static List<double[]> Rows(string path, Func<string, bool>? keeps = null)
    {
        static double Number(string cell) =>
            double.TryParse(cell, System.Globalization.CultureInfo.InvariantCulture, out var x) ? x : double.NaN;
        var lines = File.ReadLines(path).Where(line => !line.StartsWith('#')).Skip(1).Where(keeps ?? (_ => true));
        return [.. lines.Select(line => Array.ConvertAll(line.Split(','), Number))];
    }

    private static Matrix<double> Slopes(Func<double[], double[]> function, double[] x, Vector<double> values, double step)
    {
        Vector<double> Column(int j) =>
            (Vector<double>.Build.DenseOfArray(function([.. x[..j], x[j] + step, .. x[(j + 1)..]])) - values) / step;
        return Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, x.Length).Select(Column));
    }
}

/// <summary>Parameters, their standard errors, and the mean error in percent.</summary>
internal sealed record Fitted(double[] Values, double[] Errors, double Aard);
