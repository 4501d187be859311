using static System.FormattableString;

namespace PolySorb.RawSignals;

/// <summary>The user's isotherms of Z: linear in pressure from Z = 1 in vacuum, then linear in temperature.</summary>
internal sealed class CompressibilityTable
{
    /// <summary>The rounding of a converted unit, and the steps of the derivatives, stay within this of an edge.</summary>
    private const double RelativeSlack = 2e-5;

    private static readonly DataQuantity Factor = new("compressibilityFactor", "") { Aliases = ["Z", "z", "compressibility"] };

    private readonly DataSet data;
    private readonly List<(double Temperature, (double Pressure, double Z)[] Points)> isotherms = [];

    public CompressibilityTable(DataSet data)
    {
        this.data = data;
        var temperatures = data.Require(DataQuantities.Temperature);
        var pressures = data.Require(DataQuantities.Pressure);
        var factors = data.Require(Factor);
        var rows = data.CompleteRows(temperatures, pressures, factors).Where(row => pressures.Values[row] > 0).ToList();
        if (rows.Count == 0)
            throw data.Error("the table of Z has no row above zero pressure");
        var seen = new HashSet<(double, double)>();
        foreach (var row in rows)
        {
            if (factors.Values[row] <= 0)
                throw data.Error("a compressibility factor must be above zero", row, factors);
            if (!seen.Add((temperatures.Values[row], pressures.Values[row])))
                throw data.Error("this temperature and pressure occur twice; remove one of the two rows", row);
        }

        foreach (var isotherm in rows.GroupBy(row => temperatures.Values[row]).OrderBy(isotherm => isotherm.Key))
            isotherms.Add(
                (isotherm.Key, [.. isotherm.Select(row => (pressures.Values[row], factors.Values[row])).Append((0.0, 1.0)).Order()])
            );
    }

    public double At(double temperatureK, double pressureMPa)
    {
        if (pressureMPa == 0)
            return 1;
        var same = isotherms.FindIndex(isotherm => Math.Abs(temperatureK / isotherm.Temperature - 1) <= RelativeSlack);
        if (same >= 0)
            return Along(same, pressureMPa);
        var above = isotherms.FindIndex(isotherm => isotherm.Temperature > temperatureK);
        if (above < 1)
        {
            throw data.Error(
                Invariant($"Z is needed at {temperatureK:G6} K, but the table covers {isotherms[0].Temperature:G6} to ")
                    + Invariant($"{isotherms[^1].Temperature:G6} K, and is never extrapolated")
            );
        }

        var (cold, warm) = (isotherms[above - 1].Temperature, isotherms[above].Temperature);
        return double.Lerp(Along(above - 1, pressureMPa), Along(above, pressureMPa), (temperatureK - cold) / (warm - cold));
    }

    private double Along(int isotherm, double pressureMPa)
    {
        var (temperature, points) = isotherms[isotherm];
        if (pressureMPa > points[^1].Pressure * (1 + RelativeSlack))
        {
            throw data.Error(
                Invariant($"Z is needed at {pressureMPa:G6} MPa, but the table's isotherm at {temperature:G6} K ends at ")
                    + Invariant($"{points[^1].Pressure:G6} MPa, and is never extrapolated")
            );
        }

        var found = Array.FindIndex(points, point => point.Pressure >= pressureMPa);
        var above = found > 0 ? found : points.Length - 1;
        var (low, high) = (points[above - 1], points[above]);
        return double.Lerp(low.Z, high.Z, (pressureMPa - low.Pressure) / (high.Pressure - low.Pressure));
    }
}
