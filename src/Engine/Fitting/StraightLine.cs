namespace PolySorb.Engine.Fitting;

/// <summary>An ordinary least-squares line. With two points its errors are NaN.</summary>
internal sealed record StraightLine(double Slope, double MeanX, double MeanY, double SlopeError, double MeanYError)
{
    public double Intercept => At(0);

    /// <summary>The x at which it crosses zero.</summary>
    public double Zero => MeanX - MeanY / Slope;

    public double ZeroError => ErrorAt(Zero) / Math.Abs(Slope);

    public static StraightLine Fit(IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        var (meanX, meanY) = (x.Average(), y.Average());
        var spread = x.Sum(value => (value - meanX) * (value - meanX));
        var slope = x.Select((value, i) => (value - meanX) * (y[i] - meanY)).Sum() / spread;
        var variance =
            x.Count > 2 ? x.Select((value, i) => Math.Pow(y[i] - meanY - slope * (value - meanX), 2)).Sum() / (x.Count - 2) : double.NaN;
        return new StraightLine(slope, meanX, meanY, Math.Sqrt(variance / spread), Math.Sqrt(variance / x.Count));
    }

    public double At(double x) => MeanY + Slope * (x - MeanX);

    public double ErrorAt(double x) => double.Hypot(MeanYError, SlopeError * (x - MeanX));
}
