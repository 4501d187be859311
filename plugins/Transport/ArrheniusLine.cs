using MathNet.Numerics.Distributions;
using static System.FormattableString;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Transport;

/// <summary>A value at a temperature in K, with its uncertainty if it has one.</summary>
internal sealed record ArrheniusPoint(double Temperature, double Value, double? Sigma);

/// <summary>value = prefactor exp(-energy / RT), by least squares in the logarithm.</summary>
internal sealed class ArrheniusLine
{
    private readonly double meanX,
        meanY,
        slope,
        factor95;

    public ArrheniusLine(IReadOnlyList<ArrheniusPoint> points)
    {
        Points = [.. points.OrderBy(point => point.Temperature)];
        var areStated = points.All(point => point.Sigma is not null);
        double Weight(ArrheniusPoint point) => areStated ? Math.Pow(point.Value / point.Sigma!.Value, 2) : 1;
        double Sum(Func<ArrheniusPoint, double> term) => points.Sum(point => Weight(point) * term(point));

        meanX = Sum(point => 1 / point.Temperature) / Sum(_ => 1);
        meanY = Sum(point => Math.Log(point.Value)) / Sum(_ => 1);
        var spread = Sum(point => Math.Pow(1 / point.Temperature - meanX, 2));
        slope = Sum(point => (1 / point.Temperature - meanX) * (Math.Log(point.Value) - meanY)) / spread;

        // No error is smaller than the stated uncertainties imply.
        var scatter = points.Count > 2 ? Sum(point => Math.Pow(Residual(point), 2)) / (points.Count - 2) : double.NaN;
        var isByStated = areStated && !(scatter > 1);
        EnergyError = R * Math.Sqrt((isByStated ? 1 : scatter) / spread);
        factor95 = isByStated || points.Count < 3 ? Normal.InvCDF(0, 1, 0.975) : StudentT.InvCDF(0, 1, points.Count - 2, 0.975);
    }

    /// <summary>The coldest first.</summary>
    public IReadOnlyList<ArrheniusPoint> Points { get; }

    /// <summary>In J/mol.</summary>
    public double Energy => -R * slope;

    public double EnergyError { get; }

    public Interval? Energy95 => double.IsNaN(EnergyError) ? null : new(Energy - factor95 * EnergyError, Energy + factor95 * EnergyError);

    public double Prefactor => At(double.PositiveInfinity);

    public double At(double temperature) => Math.Exp(meanY + slope * (1 / temperature - meanX));

    public IEnumerable<Notice> Review(string subject)
    {
        if (double.IsNaN(EnergyError))
            yield return Notice.Warning(
                NoticeCodes.Undetermined,
                $"The {subject} has two points only, so no standard error can be given for its energy."
            );
        if (Bend() is var (cold, hot))
        {
            var text =
                $"The {subject} does not follow one straight line: "
                + Invariant($"its energy is {cold / 1000:F1} kJ/mol in the colder half and {hot / 1000:F1} in the warmer. ");
            yield return Notice.Warning(
                NoticeCodes.PoorFit,
                text + "If the polymer has a transition in this range, fit each side separately with \"where\"."
            );
            yield break;
        }
        var worst = Points.MaxBy(point => Math.Abs(Residual(point)))!;
        if (Math.Abs(Residual(worst)) > Math.Max(0.1, 3 * (worst.Sigma ?? 0) / worst.Value))
        {
            var text = Invariant(
                $"The {subject} lies {100 * Math.Abs(Math.Exp(Residual(worst)) - 1):F0} % from its line at {worst.Temperature:F0} K. "
            );
            yield return Notice.Warning(NoticeCodes.PoorFit, text + "Check that row, and that all rows are of one sample at one pressure.");
        }
    }

    private double Residual(ArrheniusPoint point) => Math.Log(point.Value / At(point.Temperature));

    /// <summary>The energies of the two halves, where they differ by much, and by more than the scatter explains.</summary>
    private (double Cold, double Hot)? Bend()
    {
        if (Points.Count < 5)
            return null;
        var half = Points.Count / 2 + 1;
        var cold = new ArrheniusLine([.. Points.Take(half)]);
        var hot = new ArrheniusLine([.. Points.TakeLast(half)]);
        var isLarge = Math.Abs(hot.Energy - cold.Energy) > Math.Max(3000, 0.2 * Math.Abs(Energy));
        return isLarge && Math.Abs(hot.Energy - cold.Energy) > 6 * double.Hypot(cold.EnergyError, hot.EnergyError)
            ? (cold.Energy, hot.Energy)
            : null;
    }
}
