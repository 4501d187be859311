using static System.FormattableString;

namespace PolySorb.NetgpNrhb;

/// <summary>Measured dilation against pressure: linear between the points, from zero at zero pressure, and never extrapolated.</summary>
internal sealed class DilationTable : SwellingLaw
{
    private const double SameTemperatureKelvin = 0.5;
    private readonly string name;
    private readonly (double? Temperature, double Pressure, double Dilation)[] points;

    public DilationTable(DataSet data)
    {
        var (temperatures, pressures) = (data.Find(DataQuantities.Temperature), data.Require(DataQuantities.Pressure));
        var dilations = data.Require(DataQuantities.Dilation);
        name = data.Name;
        points =
        [
            .. data.CompleteRows(temperatures, pressures, dilations)
                .GroupBy(row => (Temperature: temperatures?.Values[row], Pressure: pressures.Values[row]), row => dilations.Values[row])
                .Select(repeats => (repeats.Key.Temperature, repeats.Key.Pressure, repeats.Average()))
                .OrderBy(point => point.Pressure),
        ];
    }

    public static Setting Data { get; } =
        new("dilation", SettingKind.Text, "a data set of measured dilation against pressure, to use instead of ksw");

    public override double PolymerConcentration(double temperature, double dryDensity, ReadOnlySpan<double> partialPressures)
    {
        var pressure = 0.0;
        foreach (var partial in partialPressures)
            pressure += partial;
        return dryDensity / (1 + At(temperature, pressure));
    }

    private double At(double temperature, double pressure)
    {
        if (pressure == 0)
            return 0;
        (double Pressure, double Dilation) below = (0, 0);
        var slope = 0.0;
        foreach (var point in points)
        {
            if (Math.Abs((point.Temperature ?? temperature) - temperature) > SameTemperatureKelvin)
                continue;
            if (point.Pressure >= pressure * (1 - 1e-12))
                return below.Dilation + (point.Dilation - below.Dilation) * (pressure - below.Pressure) / (point.Pressure - below.Pressure);
            slope = (point.Dilation - below.Dilation) / (point.Pressure - below.Pressure);
            below = (point.Pressure, point.Dilation);
        }

        // A diffusivity at the last point needs the slope there.
        if (pressure <= below.Pressure * 1.001)
            return below.Dilation + slope * (pressure - below.Pressure);

        throw new NoSolutionException(
            below.Pressure == 0
                ? $"the dilation data '{name}' has no points at this temperature"
                : Invariant($"the dilation data '{name}' ends at {below.Pressure:G5} MPa")
        );
    }
}
