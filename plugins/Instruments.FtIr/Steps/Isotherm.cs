using static System.FormattableString;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>At each spectrum: the concentration in cm3(STP)/cm3 (NaN where unknown), its standard error, and the dilation.</summary>
internal sealed record Isotherm(double[] Concentrations, double[]? Errors, double[]? Dilations)
{
    /// <summary>Gauges that differ by this much read the same pressure.</summary>
    private const double SamePressure = 1e-3;

    /// <summary>From the rows that go with the spectra.</summary>
    public static Isotherm Paired(SpectrumSeries series, DataSet data, string gas)
    {
        var column = ColumnOf(data, gas);
        return new Isotherm(series.Values(column)!, series.Values(data.FindUncertainty(column)), Film.Dilations(series));
    }

    /// <summary>From an isotherm at other pressures: linear between its points, and from zero to its first.</summary>
    public static Isotherm Interpolated(SpectrumSeries series, DataSet data, string gas, double[] atPressures)
    {
        var (pressures, column) = (data.Require(DataQuantities.Pressure), ColumnOf(data, gas));
        var (errors, dilations) = (data.FindUncertainty(column), data.Find(DataQuantities.Dilation) ?? data.Find(Film.ModelDilation));
        var rows = data.CompleteRows(pressures, column, errors, dilations).Where(row => pressures.Values[row] > 0).ToList();
        if (rows.Count == 0)
            throw data.Error("the isotherm has no point above zero pressure");
        foreach (var (before, row) in rows.Zip(rows.Skip(1)))
        {
            if (pressures.Values[row] <= pressures.Values[before])
                throw data.Error("the pressure does not rise here; choose one branch with \"where\"", row, pressures);
        }

        double[] x = [0, .. rows.Select(row => pressures.Values[row])];
        if (Array.FindIndex(atPressures, pressure => pressure > x[^1] * (1 + SamePressure)) is >= 0 and var beyond)
            throw series.Error(
                Invariant($"the isotherm ends at {x[^1]:G5} MPa, below this spectrum's pressure, and is never extrapolated"),
                beyond
            );

        double[]? Along(DataColumn? values)
        {
            if (values is null)
                return null;
            var curve = new Curve("", x, [0, .. rows.Select(row => values.Values[row])]);
            return Array.ConvertAll(atPressures, pressure => curve.At(Math.Min(pressure, x[^1])));
        }

        return new Isotherm(Along(column)!, Along(errors), Film.Dilations(series) ?? Along(dilations));
    }

    private static DataColumn ColumnOf(DataSet data, string gas) =>
        data.Find(DataQuantities.Concentration, gas) ?? data.Require(DataQuantities.Concentration);
}
