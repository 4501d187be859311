using static System.FormattableString;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>Beer and Lambert's law through zero: signal = absorptivity x moles per area of beam.</summary>
[ExportPart]
public sealed class AbsorptivityStep : StepPart
{
    private const double PoorestLine = 0.99;

    private static readonly Setting IsothermName = new(
        "isotherm",
        SettingKind.Text,
        "a data set of concentrations at other pressures, which are interpolated if 'data' has only the pressure"
    );

    public override string Id => "ir-absorptivity";

    public override string Summary => "the absorptivity of a sorbed gas, from spectra and an isotherm such as that of pressure decay";

    public override IReadOnlyList<Setting> Settings { get; } =
    [.. SpectrumSeries.Settings, IsothermName, Bands.List, Bands.Measure, .. Subtraction.Settings, Film.Thickness, Film.Swelling];

    public override bool UsesModel(SettingValue settings) => false;

    internal static string UnitOf(Bands bands) => bands.IsArea ? "cm/mol" : "cm2/mol";

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var gas = context.Gases is [var only] ? only : throw settings.Error("an absorptivity is measured with one gas; name it in \"gas\"");
        var (stated, film) = (Bands.Read(settings[Bands.List]!, settings[Bands.Measure]), Film.Read(settings));
        var series = new SpectrumSeries(context, [.. stated.Needed, .. Subtraction.Windows(settings)]);
        var subtraction = new Subtraction(settings, series, film);
        var data = series.Data
            ?? throw settings.Error("'data' is missing: it must give the concentration, or the pressure, at each spectrum");
        var isotherm = settings[IsothermName] is { } name
            ? Isotherm.Interpolated(series, context.Data(name), gas, series.Values(data.Require(DataQuantities.Pressure))!)
            : Isotherm.Paired(series, data, gas);
        if (Array.FindIndex(isotherm.Concentrations, double.IsNaN) is >= 0 and var missing)
            throw series.Error("this spectrum has no concentration; leave its row out with \"where\"", missing);
        if (!isotherm.Concentrations.Any(concentration => concentration > 0))
            throw data.Error("no concentration is above zero");
        Film.Check(series, isotherm.Dilations);
        return () =>
        {
            var dilations = isotherm.Dilations ?? new double[series.Count];
            var curves = dilations.Select((dilation, i) => subtraction.Sorbed(i, dilation)).ToList();
            var bands = stated.Located(curves);
            double[] signals = [.. curves.Select(bands.Signal)];
            double[] amounts = [.. isotherm.Concentrations.Select((concentration, i) => concentration * film.MolesPerArea(dilations[i]))];
            var squares = amounts.Sum(amount => amount * amount);
            var slope = amounts.Zip(signals, (amount, signal) => amount * signal).Sum() / squares;
            if (!(slope > 0))
                throw new NoSolutionException("the signal does not rise with the concentration; check the bands and what is subtracted");
            double[] residuals = [.. amounts.Zip(signals, (amount, signal) => slope * amount - signal)];
            var (misfit, mean) = (residuals.Sum(residual => residual * residual), signals.Average());
            var rSquared = series.Count > 2 ? 1 - misfit / signals.Sum(signal => Math.Pow(signal - mean, 2)) : double.NaN;

            // The errors of an accumulating balance move its points together, so the scatter does not show them.
            var ofScatter = series.Count > 1 ? Math.Sqrt(misfit / (series.Count - 1) / squares) : double.NaN;
            var ofIsotherm =
                slope * (isotherm.Errors?.Select((error, i) => error * film.MolesPerArea(dilations[i]) * amounts[i]).Sum() ?? 0) / squares;

            var result = series.Begin(bands.All);
            result.Columns.Add(new Column($"concentration.{gas}", DataQuantities.Concentration.Unit, isotherm.Concentrations));
            result.Columns.Add(new Column("molesPerArea", "mol/cm2", amounts));
            result.Columns.Add(new Column("signal", bands.Unit, signals));
            result.Columns.Add(new Column("residual", bands.Unit, residuals) { IsDifference = true });
            result.Columns.Add(series.Files());
            result.Scalars.Add(new Scalar("absorptivity", UnitOf(bands), slope) { StdError = double.Hypot(ofScatter, ofIsotherm) });
            result.Scalars.Add(new Scalar("rSquared", "", rSquared));
            foreach (var peak in bands.Peaks())
                result.Scalars.Add(peak);
            foreach (var warning in subtraction.Warnings)
                result.Warnings.Add(warning);
            if (rSquared < PoorestLine)
            {
                result.Warnings.Add(
                    Invariant($"The signal is not proportional to the concentration (R² = {rSquared:F3}); ")
                        + "check the subtraction, and that the spectra are in the order of the rows."
                );
            }

            if (subtraction.Subtracts)
                result.Figures.Add(subtraction.Figure(curves));
            double[] ends = [0, amounts.Max()];
            result.Figures.Add(
                new Figure(
                    "line",
                    $"The Beer-Lambert line of sorbed {gas}",
                    new Axis("molesPerArea", "mol/cm2") { Label = "Concentration × thickness" },
                    bands.Axis,
                    [new Series("", SeriesStyle.Measured, amounts, signals), new Series("", SeriesStyle.Line, ends, [0, slope * ends[1]])]
                )
            );
            return result;
        };
    }
}
