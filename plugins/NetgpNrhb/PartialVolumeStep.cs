using System.Composition;
using static PolySorb.PhysicalConstants;

namespace PolySorb.NetgpNrhb;

[ExportPart]
[method: ImportingConstructor]
public sealed class PartialVolumeStep(IRootFinder roots) : StepPart
{
    private static readonly Setting Data = new(
        "data",
        SettingKind.Names,
        "the data sets with the measured dilation under one gas; the sorbed amounts come from the model"
    )
    {
        Required = true,
    };

    public override string Id => "partial-volume";

    public override string Summary => "the partial molar volume of a gas in a polymer, from measured dilation";

    public override IReadOnlyList<Setting> Settings { get; } = [Data];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var names = context.Settings[Data]!;
        var rows = context.Measurements(names).Where(row => row.Quantity == DataQuantities.Dilation && row.Exposure.Level > 0).ToList();
        if (rows.Count == 0)
            throw names.Error("this data has no dilation under a gas");
        if (
            rows.DistinctBy(row => (row.Polymer, row.Exposure.Gas.Label)).Count() > 1
            || rows[0].Exposure.Gas.WithoutZeros().Names is not [var gas]
        )
            throw names.Error("a partial molar volume is that of one gas in one polymer; select their rows with \"where\"");
        Amounts.Prepare(context.Model, DataQuantities.Concentration, rows[0].Polymer!, rows[0].Exposure);
        return () => Run(context.Model, rows, gas);
    }

    private Interval Interval95(double value, double stdError, int degreesOfFreedom)
    {
        var reach = Student.Factor95(degreesOfFreedom, roots) * stdError;
        return new Interval(value - reach, value + reach);
    }

    private StepResult Run(IModel model, List<Observation> rows, string gas)
    {
        var polymer = model.Polymer(rows[0].Polymer!);
        var states = rows.ConvertAll(row => polymer.Sorb(gas, row.Exposure.Temperature, model.PressureOf(row.Exposure, polymer.Name)));
        var amounts = states.ConvertAll(state => state.Concentration(gas));
        var dilations = rows.ConvertAll(row => row.Measured);

        // A straight line through the origin.
        var squares = amounts.Sum(amount => amount * amount);
        var slope = amounts.Zip(dilations, (amount, dilation) => amount * dilation).Sum() / squares;
        var misfits = amounts.Zip(dilations, (amount, dilation) => Math.Pow(dilation - slope * amount, 2)).Sum();
        var error = rows.Count > 1 ? StpCm3PerMole * Math.Sqrt(misfits / (rows.Count - 1) / squares) : (double?)null;
        var volume = StpCm3PerMole * slope;
        var unit = DataQuantities.Concentration.Unit;
        Series[] series =
        [
            new("measured", SeriesStyle.Measured, amounts, dilations),
            new("one volume", SeriesStyle.Line, [0, amounts.Max()], [0, slope * amounts.Max()]),
        ];
        var result = new StepResult
        {
            Columns =
            {
                new Column("temperature", "K", states.ConvertAll(state => state.Temperature)),
                new Column("pressure", "MPa", states.ConvertAll(state => state.Pressure)),
                new Column($"concentration.{gas}", unit, amounts),
                new Column("dilation", "", dilations),
                new Column(
                    $"partialVolume.{gas}",
                    "cm3/mol",
                    [.. dilations.Zip(amounts, (dilation, amount) => StpCm3PerMole * dilation / amount)]
                ),
            },
            Scalars =
            {
                new Scalar("partialVolume", "cm3/mol", volume)
                {
                    StdError = error,
                    Interval95 = error is null ? null : Interval95(volume, error.Value, rows.Count - 1),
                },
            },
            Figures =
            {
                new Figure(
                    "dilation",
                    $"Dilation of {polymer.Name} by {gas}",
                    new Axis("concentration", unit),
                    new Axis("dilation", ""),
                    series
                ),
            },
        };
        if (Math.Sqrt(misfits / dilations.Sum(dilation => dilation * dilation)) > 0.1)
            result.Warn(
                NoticeCodes.PoorFit,
                "A constant partial molar volume misses the dilation by over 10 %. In a glass it rises with the amount of gas; "
                    + "the table gives its value for each row."
            );
        return result;
    }
}
