using static System.FormattableString;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>The gas of a binary mixture that the spectra do not show: in each phase, the total less the gas that they do.</summary>
internal sealed class SecondGas
{
    private static readonly DataQuantity Total = new("totalConcentration", DataQuantities.Concentration.Unit);
    private static readonly DataQuantity TotalPerFraction = new("totalPerFraction", DataQuantities.Concentration.Unit);

    private readonly string seen;
    private readonly double[]? totals,
        totalErrors,
        totalDensities,
        feedFractions,
        totalsPerFraction;

    public SecondGas(SpectrumSeries series, string seen, string name, bool measuresFreeGas)
    {
        (this.seen, Name) = (seen, name);
        var column = series.Data?.Find(Total);
        (totals, totalErrors) = (series.Values(column), series.Values(column is null ? null : series.Data!.FindUncertainty(column)));
        feedFractions = series.Values(DataQuantities.VaporFraction, seen)
            ?? series.Values(DataQuantities.VaporFraction, name)?.Select(other => 1 - other).ToArray();
        totalsPerFraction = series.Values(TotalPerFraction, seen)
            ?? series.Values(TotalPerFraction, name)?.Select(other => -other).ToArray();
        totalDensities = series.Values(GasCalibration.MolarDensity);
        if (measuresFreeGas && totalDensities is null)
            throw series.Error(
                "the composition of the gas needs the molarDensity of the whole mixture in 'data', as 'pressure-decay' gives it",
                0
            );
    }

    public string Name { get; }

    /// <summary>The mole fraction of the gas that is seen, from its molar density; the data's where that was not measured.</summary>
    public double[]? Fractions(double[]? seenDensities, StepResult result)
    {
        const double Noise = 0.02;
        if (seenDensities is null)
            return feedFractions;
        var fractions = seenDensities.Zip(totalDensities!, (part, whole) => whole > 0 ? part / whole : double.NaN).ToArray();
        foreach (var (row, fraction) in fractions.Index().Where(entry => entry.Item is < -Noise or > 1 + Noise).ToList())
        {
            result.Failures.Add(
                new Failure(row, Invariant($"the bands give {seen} a mole fraction of {fraction:G3}; check the calibration and the path"))
            );
            fractions[row] = double.NaN;
        }

        return Array.ConvertAll(fractions, fraction => Math.Clamp(fraction, 0, 1));
    }

    /// <summary>Of both gases, moved from the feed's Z to that of the measured composition; null where the data has no total.</summary>
    public double[]? Totals(double[]? fractions) =>
        totals is null || fractions is null || feedFractions is null || totalsPerFraction is null
            ? totals
            : [.. totals.Select((total, i) => total + totalsPerFraction[i] * (fractions[i] - feedFractions[i]))];

    /// <summary>Of the difference, given the errors of the gas that is seen.</summary>
    public double[]? Errors(double[]? seenErrors) => totalErrors?.Select((error, i) => double.Hypot(error, seenErrors?[i] ?? 0)).ToArray();

    public IEnumerable<string> Warnings(bool measuresFreeGas, double[]? concentrations, double[]? errors)
    {
        if (totals is null)
            yield return $"{Name} is not calculated. "
                + "It is found by difference, which needs the totalConcentration in 'data', as 'pressure-decay' gives it.";
        if (!measuresFreeGas)
            yield return "The gas's composition is not measured ('freeGas'), so the feed's composition is used, "
                + "although sorption changes it.";
        if (concentrations is null)
            yield break;
        if (concentrations.Any(concentration => concentration < 0))
            yield return $"The concentration of {Name} is negative in some rows; check the absorptivity and the total.";
        if (errors is not null && concentrations.Where((concentration, i) => errors[i] > 0.2 * Math.Abs(concentration)).Any())
            yield return $"The concentration of {Name} is a small difference of two large amounts, "
                + "and its error is above 20 % in some rows.";
    }
}
