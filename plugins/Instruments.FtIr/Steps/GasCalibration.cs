using static System.FormattableString;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>Signal = linear x density + quadratic x density², by least squares, with the molar density in mol/cm3.</summary>
internal sealed class GasCalibration
{
    /// <summary>A spectrum at the highest calibrated density may read this much above it, by noise.</summary>
    private const double Margin = 1.02;

    public GasCalibration(IReadOnlyList<double> densities, IReadOnlyList<double> signals)
    {
        HighestDensity = densities.Max();
        var points = densities.Zip(signals, (density, signal) => (X: density / HighestDensity, Y: signal)).ToList();
        double Moment(int power) => points.Sum(point => Math.Pow(point.X, power));
        var (s2, s3, s4) = (Moment(2), Moment(3), Moment(4));
        var t1 = points.Sum(point => point.X * point.Y);
        var t2 = points.Sum(point => point.X * point.X * point.Y);
        var determinant = s2 * s4 - s3 * s3;
        Linear = (s4 * t1 - s3 * t2) / determinant / HighestDensity;
        Quadratic = (s2 * t2 - s3 * t1) / determinant / Math.Pow(HighestDensity, 2);
        if (!(Linear > 0 && Linear + 2 * Quadratic * HighestDensity * Margin > 0))
            throw new NoSolutionException(
                "the signal does not rise with the gas's density over the whole range, so the density cannot be found from it; "
                    + "check the bands"
            );

        var misfit = densities.Zip(signals, (density, signal) => Math.Pow(Signal(density) - signal, 2)).Sum();
        var variance = points.Count > 2 ? misfit / (points.Count - 2) : double.NaN;
        LinearError = Math.Sqrt(variance * s4 / determinant) / HighestDensity;
        QuadraticError = Math.Sqrt(variance * s2 / determinant) / Math.Pow(HighestDensity, 2);
    }

    public static DataQuantity MolarDensity { get; } = new("molarDensity", "mol/cm3");

    public double Linear { get; }

    public double Quadratic { get; }

    public double LinearError { get; }

    public double QuadraticError { get; }

    public double HighestDensity { get; }

    public static void RequireEnough(IEnumerable<double> densities, DataSet data)
    {
        if (densities.Where(density => density > 0).Distinct().Count() < 2)
            throw data.Error("the calibration (a quadratic through zero) needs two or more different densities above zero");
    }

    public double Signal(double density) => density * (Linear + Quadratic * density);

    public double Density(double signal)
    {
        var discriminant = Linear * Linear + 4 * Quadratic * signal;
        if (signal <= Signal(HighestDensity * Margin) && discriminant >= 0)
            return 2 * signal / (Linear + Math.Sqrt(discriminant));
        throw new NoSolutionException(
            Invariant($"the gas's signal, {signal:G4}, lies beyond its calibration, which ends at {Signal(HighestDensity):G4}")
        );
    }
}
