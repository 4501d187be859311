using MathNet.Numerics.RootFinding;

namespace PolySorb.Engine.Numerics;

/// <summary>Roots and minima of functions of one variable, inside a bracket.</summary>
internal static class Roots
{
    /// <summary>The root between two points at which the function has opposite signs.</summary>
    public static double Between(Func<double, double> function, double a, double b, double tolerance) =>
        Between(function, (a, function(a)), (b, function(b)), tolerance);

    public static double Between(Func<double, double> function, (double X, double Y) a, (double X, double Y) b, double tolerance)
    {
        if (a.Y == 0 || b.Y == 0)
            return a.Y == 0 ? a.X : b.X;

        // Brent's method here applies one tolerance to both x and y, so y is scaled to be the stricter of the two.
        var scale = 100 * Math.Abs(b.X - a.X) / Math.Min(Math.Abs(a.Y), Math.Abs(b.Y));
        double Scaled(double x)
        {
            if (x == a.X)
                return scale * a.Y;
            return scale * (x == b.X ? b.Y : function(x));
        }
        return Brent.TryFindRoot(Scaled, Math.Min(a.X, b.X), Math.Max(a.X, b.X), tolerance, 200, out var root)
            ? root
            : throw new NoSolutionException("the search for a root did not converge");
    }

    /// <summary>Golden-section search, which never leaves the bracket.</summary>
    public static (double X, double Y) Minimum(Func<double, double> function, double low, double high, double tolerance)
    {
        const double Ratio = 0.6180339887498949;
        (double X, double Y) At(double x) => (x, function(x));
        var (left, right) = (At(high - Ratio * (high - low)), At(low + Ratio * (high - low)));
        while (high - low > tolerance)
        {
            if (left.Y < right.Y)
            {
                high = right.X;
                right = left;
                left = At(high - Ratio * (high - low));
            }
            else
            {
                low = left.X;
                left = right;
                right = At(low + Ratio * (high - low));
            }
        }

        return left.Y < right.Y ? left : right;
    }
}
