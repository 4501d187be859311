using MathNet.Numerics.Interpolation;

namespace PolySorb.RawSignals;

/// <summary>What a balance with no sample reads at each pressure, from its log or from a table of those.</summary>
internal sealed class BlankRun
{
    private readonly LinearSpline masses;
    private readonly double highestPressure;

    public BlankRun(StepContext step, DataSet data)
    {
        var points = Readings(step, data);
        var spacing = 0.01 * points.Max(point => point.Pressure);
        var means = new List<(double Pressure, double Mass)>();
        foreach (var same in points.GroupBy(point => Math.Round(point.Pressure / spacing)))
            means.Add((same.Average(point => point.Pressure), same.Average(point => point.Mass)));
        if (means.Count < 2)
            throw data.Error("a blank run needs at least two pressures");
        masses = LinearSpline.Interpolate(means.Select(point => point.Pressure), means.Select(point => point.Mass));
        highestPressure = 1.05 * means.Max(point => point.Pressure);
    }

    /// <summary>In g above its reading in vacuum; NaN beyond its pressures (MPa).</summary>
    public double At(double pressure) => pressure > highestPressure ? double.NaN : masses.Interpolate(pressure) - masses.Interpolate(0);

    private static List<(double Pressure, double Mass)> Readings(StepContext step, DataSet data)
    {
        var pressures = data.Require(DataQuantities.Pressure);
        var masses = data.Require(DataQuantities.Mass);
        if (data.Find(DataQuantities.Time) is null)
            return [.. data.CompleteRows(pressures, masses).Select(row => (pressures.Values[row], masses.Values[row]))];
        var log = new SorptionLog(step, data, masses);
        var readings = new List<(double, double)>();
        foreach (var segment in log.Segments.Where(segment => !segment.IsRamp))
            readings.Add((log.Settled(segment, row => log.Levels[row]), log.Settled(segment, row => log.Values[row])));
        return readings.Count > 0 ? readings : throw data.Error("the log has no step at a steady pressure");
    }
}
