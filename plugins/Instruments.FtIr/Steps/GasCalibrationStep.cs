namespace PolySorb.Instruments.FtIr.Steps;

[ExportPart]
public sealed class GasCalibrationStep : StepPart
{
    private const int CurvePoints = 41;

    private static readonly DataQuantity Factor = new("compressibilityFactor", "") { Aliases = ["Z", "z"] };

    public override string Id => "ir-gas-calibration";

    public override string Summary => "the signal of a free gas's bands against its molar density, as a quadratic through zero";

    public override IReadOnlyList<Setting> Settings { get; } = [.. SpectrumSeries.Settings, Bands.List, Bands.Measure];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var gas = context.Gases is [var only] ? only : throw settings.Error("a calibration is made with one gas; name it in \"gas\"");
        var stated = Bands.Read(settings[Bands.List]!, settings[Bands.Measure]);
        var series = new SpectrumSeries(context, [.. stated.Needed]);
        var data = series.Data
            ?? throw settings.Error("'data' is missing: it must give the gas's pressure, or its molarDensity, at each spectrum");
        var (given, factors) = (series.Values(GasCalibration.MolarDensity), series.Values(Factor));
        var temperatures = given is not null
            ? []
            : series.Temperatures
                ?? throw data.Error(
                    "the gas's density needs a temperature; add a column of temperatures, or give the step one \"temperature\""
                );
        double Density(double pressure, int i) => pressure / ((factors?[i] ?? 1) * PhysicalConstants.R * temperatures[i]);
        var densities = given ?? [.. series.Values(data.Require(DataQuantities.Pressure))!.Select(Density)];
        if (Array.FindIndex(densities, density => !(density >= 0 && double.IsFinite(density))) is >= 0 and var bad)
            throw series.Error("this row gives no density of the gas: a value is missing or negative", bad);
        GasCalibration.RequireEnough(densities, data);
        return () =>
        {
            var bands = stated.Located(series.Curves);
            double[] signals = [.. series.Curves.Select(bands.Signal)];
            var calibration = new GasCalibration(densities, signals);
            var result = series.Begin(bands.All);
            result.Columns.Add(new Column($"molarDensity.{gas}", "mol/cm3", densities));
            result.Columns.Add(new Column("signal", bands.Unit, signals));
            result.Columns.Add(
                new Column("residual", bands.Unit, [.. densities.Zip(signals, (density, signal) => calibration.Signal(density) - signal)])
                {
                    IsDifference = true,
                }
            );
            result.Columns.Add(series.Files());
            result.Columns.Add(new Column("bands", [.. Enumerable.Repeat(bands.Description, series.Count)]));
            result.Scalars.Add(
                new Scalar("linear", bands.IsArea ? "cm2/mol" : "cm3/mol", calibration.Linear) { StdError = calibration.LinearError }
            );
            result.Scalars.Add(
                new Scalar("quadratic", bands.IsArea ? "cm5/mol2" : "cm6/mol2", calibration.Quadratic)
                {
                    StdError = calibration.QuadraticError,
                }
            );
            foreach (var peak in bands.Peaks())
                result.Scalars.Add(peak);
            if (given is null && data.Find(DataQuantities.Temperature) is null)
                result.Warnings.Add(
                    FormattableString.Invariant(
                        $"The data has no temperature column, so the gas is assumed to be at {temperatures[0]:G6} K."
                    )
                );
            if (given is null && factors is null)
                result.Warnings.Add(
                    "The gas is taken as ideal; give the data a column Z, or take the table of a 'fluid' step as the data."
                );

            double[] grid = [.. Enumerable.Range(0, CurvePoints).Select(i => calibration.HighestDensity * i / (CurvePoints - 1))];
            result.Figures.Add(
                new Figure(
                    "calibration",
                    $"Calibration of free {gas}",
                    new Axis("molarDensity", "mol/cm3"),
                    bands.Axis,
                    [
                        new Series("", SeriesStyle.Measured, densities, signals),
                        new Series("", SeriesStyle.Line, grid, Array.ConvertAll(grid, calibration.Signal)),
                    ]
                )
            );
            return result;
        };
    }
}
