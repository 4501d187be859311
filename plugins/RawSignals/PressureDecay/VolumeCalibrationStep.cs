using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>
/// Each expansion gives the ratio of the free volumes of the two sides. Spheres of volume s in one side (V) change it along
/// the line (V - s)/W, whose slope gives the other side (W).
/// </summary>
[ExportPart]
public sealed class VolumeCalibrationStep : StepPart
{
    internal const string ReservoirVolume = "reservoirVolume",
        CellVolume = "cellVolume",
        Correlation = "volumeCorrelation";

    private static readonly DataQuantity Spheres = new("spheres", "cm3")
    {
        Aliases = ["sphere volume", "spheres volume", "volume of spheres"],
    };
    private static readonly Setting Data = new("data", Names, "the data set, with one row for each expansion") { Required = true };
    private static readonly Setting SpheresIn = new("spheresIn", Text, "the side that held the spheres")
    {
        Choices = ["reservoir", "cell"],
        Required = true,
    };
    private static readonly Setting SpheresError = new("spheres", Any, "the relative error that all volumes of spheres share");
    private static readonly Setting Errors = Gauges.ErrorsWith(SpheresError);

    public override string Id => "volume-calibration";

    public override string Summary => "the volumes of a reservoir and a cell, from expansions of gas with and without spheres";

    public override IReadOnlyList<Setting> Settings { get; } = [Data, SpheresIn, .. RigGas.Settings, Errors];

    public override bool UsesModel(SettingValue settings) => false;

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var data = context.OneDataSet(settings[Data]!);
        RigData.CheckLength(data);
        var conditions = new DataConditions(context, data);
        var thermometer = Thermometer.OfSample(conditions);
        var gauges = new Gauges(settings[Errors]);
        var gas = new RigGas(context, conditions, thermometer.At(0));
        var finalColumn = data.Require(RigData.FinalPressure);
        var spheresColumn = data.Require(Spheres);
        var charges = RigData.Pressures(data, data.Require(RigData.ReservoirPressure));
        var finals = RigData.Pressures(data, finalColumn);
        var starts = RigData.OptionalPressures(data, RigData.InitialCellPressure) ?? new double[data.RowCount];
        var spheres = RigData.Complete(data, spheresColumn);
        var reservoirFinals = RigData.OptionalPressures(data, RigData.FinalReservoirPressure);
        for (var row = 0; row < data.RowCount; row++)
        {
            if (spheres[row] < 0)
                throw data.Error("a volume cannot be negative", row, spheresColumn);
            if ((charges[row] - (reservoirFinals ?? finals)[row]) * (finals[row] - starts[row]) <= 0)
                throw data.Error(
                    "the final pressure must lie between those of the reservoir and the cell before the expansion",
                    row,
                    finalColumn
                );
            gas.CheckCovered(thermometer.At(row), new[] { charges[row], starts[row], finals[row], (reservoirFinals ?? finals)[row] }.Max());
        }

        if (spheres.Distinct().Count() < 2)
            throw data.Error("this needs expansions with and without spheres (0 cm3), or with two different volumes of spheres");
        var inReservoir = settings[SpheresIn]!.Text() == "reservoir";
        var scale = Uncertain.Measured(1, Gauges.StdError(settings[Errors]?[SpheresError], ""));

        Uncertain Ratio(int row)
        {
            Uncertain Density(double pressure) => gas.MolarDensity(gauges.Temperature(thermometer, row), gauges.Pressure(pressure));
            var final = Density(finals[row]);
            var lost = Density(charges[row]) - (reservoirFinals is null ? final : Density(reservoirFinals[row]));
            var gained = final - Density(starts[row]);
            return inReservoir ? gained / lost : lost / gained;
        }

        return () =>
        {
            var ratios = Enumerable.Range(0, data.RowCount).Select(Ratio).ToList();
            var result = Solve(spheres, ratios, scale, inReservoir);
            gas.Explain(result, thermometer.At(0), charges.Max());
            return result;
        };
    }

    private static StepResult Solve(double[] spheresCm3, List<Uncertain> ratios, Uncertain scale, bool inReservoir)
    {
        var measured = ratios.ConvertAll(ratio => ratio.Value);
        var line = StraightLine.Fit(spheresCm3, measured);
        if (line.Slope >= 0)
            throw new NoSolutionException(
                "the spheres do not reduce the free volume of the side that 'spheresIn' names; check which side held them"
            );

        // Scatter that the stated errors do not explain is one more error of each ratio.
        var unexplained =
            ratios.Count > 2 ? ratios.Count * line.MeanYError * line.MeanYError - ratios.Average(ratio => ratio.Covariance(ratio)) : 0;
        ratios = ratios.ConvertAll(ratio => ratio + Uncertain.Measured(0, Math.Sqrt(Math.Max(unexplained, 0))));
        var spread = spheresCm3.Sum(volume => Math.Pow(volume - line.MeanX, 2));
        var slope = Uncertain.Sum(ratios.Select((ratio, row) => ratio * ((spheresCm3[row] - line.MeanX) / spread)));
        var other = -1 * scale / slope;
        var holder = other * (Uncertain.Sum(ratios) / ratios.Count - slope * line.MeanX);
        var (reservoir, cell) = inReservoir ? (holder, other) : (other, holder);

        var hasErrors = ratios.Count > 2 || ratios.TrueForAll(ratio => ratio.StdError > 0);
        Scalar Shown(string name, string unit, Uncertain value) =>
            new(name, unit, value.Value) { StdError = hasErrors ? value.StdError : double.NaN };
        var product = reservoir.StdError * cell.StdError;
        double[] ends = [0, spheresCm3.Max()];
        var ratioAxis = new Axis("ratio", "")
        {
            Label = inReservoir ? "Free volume of reservoir over cell" : "Free volume of cell over reservoir",
        };
        var result = new StepResult
        {
            Columns =
            {
                new Column("spheres", "cm3", spheresCm3),
                new Column("ratio", "", measured),
                new Column("residual", "", [.. measured.Select((ratio, row) => line.At(spheresCm3[row]) - ratio)]) { IsDifference = true },
            },
            Scalars =
            {
                Shown(ReservoirVolume, "cm3", reservoir),
                Shown(CellVolume, "cm3", cell),
                Shown("volumeRatio", "", cell / reservoir),
                new Scalar(Correlation, "", product > 0 ? Math.Clamp(reservoir.Covariance(cell) / product, -1, 1) : 0),
            },
            Figures =
            {
                new Figure(
                    "expansions",
                    "Expansions with and without spheres",
                    new Axis("spheres", "cm3") { Label = "Volume of spheres" },
                    ratioAxis,
                    [
                        new Series("", SeriesStyle.Measured, spheresCm3, measured),
                        new Series("", SeriesStyle.Line, ends, Array.ConvertAll(ends, line.At)),
                    ]
                ),
            },
        };
        if (!hasErrors)
            result.Warn(
                NoticeCodes.Undetermined,
                "Two expansions are too few to show the scatter, so the volumes have no errors; repeat the expansions, or give 'errors'."
            );
        return result;
    }
}
