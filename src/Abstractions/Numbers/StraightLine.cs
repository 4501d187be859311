namespace PolySorb;

/// <summary>An ordinary least-squares line. With two points its errors are NaN.</summary>
/// <param name="Slope">dy/dx.</param>
/// <param name="MeanX">The mean of the x.</param>
/// <param name="MeanY">The mean of the y, through which the line passes.</param>
/// <param name="SlopeError">The standard error of the slope.</param>
/// <param name="MeanYError">The standard error of the line at <paramref name="MeanX"/>.</param>
public sealed record StraightLine(double Slope, double MeanX, double MeanY, double SlopeError, double MeanYError)
{
    /// <summary>The y at x = 0.</summary>
    public double Intercept => At(0);

    /// <summary>The x at which it crosses zero.</summary>
    public double Zero => MeanX - MeanY / Slope;

    /// <summary>The standard error of <see cref="Zero"/>.</summary>
    public double ZeroError => ErrorAt(Zero) / Math.Abs(Slope);

    /// <summary>Fits points of equal weight. The slope is NaN unless there are two different x.</summary>
    public static StraightLine Fit(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Count, x.Count);
        var (meanX, meanY) = (x.Average(), y.Average());
        var spread = x.Sum(value => (value - meanX) * (value - meanX));
        var slope = x.Select((value, i) => (value - meanX) * (y[i] - meanY)).Sum() / spread;
        var squares = x.Select((value, i) => Math.Pow(y[i] - meanY - slope * (value - meanX), 2)).Sum();
        var variance = x.Count > 2 ? squares / (x.Count - 2) : double.NaN;
        return new StraightLine(slope, meanX, meanY, Math.Sqrt(variance / spread), Math.Sqrt(variance / x.Count));
    }

    /// <summary>The line's y.</summary>
    public double At(double x) => MeanY + Slope * (x - MeanX);

    /// <summary>The standard error of the line's y.</summary>
    public double ErrorAt(double x) => double.Hypot(MeanYError, SlopeError * (x - MeanX));
}
