using static PolySorb.SettingKind;

namespace PolySorb.Instruments.FtIr.Steps;

/// <summary>Reads the molar density of a gas around the film from its own bands, by a calibration.</summary>
internal sealed class FreeGas
{
    private static readonly Setting Calibration = new(
        "calibration",
        Text,
        "an 'ir-gas-calibration' step, or data with molarDensity and signal"
    )
    {
        Required = true,
    };

    private readonly SettingValue json;
    private readonly IReadOnlyList<string>? calibratedBands;
    private readonly double[] densities,
        signals;

    public FreeGas(StepContext context, string gas)
    {
        json = context.Settings[Setting]!;
        Bands = BandsOf(context.Settings)!;
        if (context.Settings[Subtraction.Path] is null)
            throw json.Error("the free gas's bands need the cell's 'path'");
        var data = context.Data(json[Calibration]!);
        var density = data.Find(GasCalibration.MolarDensity, gas)
            ?? data.Find(GasCalibration.MolarDensity)
            ?? throw json[Calibration]!.Error($"'{data.Name}' has no molarDensity of {gas}");
        var signal = data.Find(new DataQuantity("signal", Bands.Unit))
            ?? throw json[Calibration]!.Error(
                $"'{data.Name}' has no column 'signal' of band {(Bands.IsArea ? "areas, in 1/cm" : "heights")}"
            );
        var rows = data.CompleteRows(density, signal);
        (densities, signals) = ([.. rows.Select(row => density.Values[row])], [.. rows.Select(row => signal.Values[row])]);
        GasCalibration.RequireEnough(densities, data);
        calibratedBands = data.FindText("bands");
    }

    public static Setting Setting { get; } =
        new("freeGas", Group, "measures the same gas around the film, for the composition of a mixture")
        {
            Members = [Calibration, Bands.List, Bands.Measure],
        };

    public Bands Bands { get; }

    public static Bands? BandsOf(SettingValue settings) =>
        settings[Setting] is { } json ? Bands.Read(json[Bands.List]!, json[Bands.Measure]) : null;

    /// <summary>In mol/cm3. A signal beyond the calibration is a failure of its row.</summary>
    public double[] MolarDensities(IReadOnlyList<Curve> curves, StepResult result)
    {
        var (bands, calibration) = (Bands.Located(curves), new GasCalibration(densities, signals));
        if (calibratedBands is [var calibrated, ..] && calibrated != bands.Description)
            throw json[Bands.List]!.Error(
                $"the calibration is of the {calibrated} 1/cm, not the {bands.Description} 1/cm; give both the same bands"
            );

        var found = new double[curves.Count];
        for (var row = 0; row < curves.Count; row++)
        {
            try
            {
                found[row] = calibration.Density(bands.Signal(curves[row]));
            }
            catch (NoSolutionException error)
            {
                result.Failures.Add(new Failure(row, error.Message));
                found[row] = double.NaN;
            }
        }

        return found;
    }
}
