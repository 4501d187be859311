using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>The vapour-pressure curve of one gas.</summary>
internal sealed class SaturationStep : PredictionStep
{
    public override string Id => "saturation";

    public override string Summary => "vapour pressure, both densities and the critical point; the whole curve if there is no temperature";

    public override IReadOnlyList<Setting> Settings { get; } = [MeasuredPoints.Setting];

    protected override Func<StepResult> Plan(StepScope step)
    {
        var (gas, measured) = (step.OneGas, new MeasuredPoints(step));
        var given = step.Default(StudySettings.Temperature) is null ? null : step.Temperatures;
        step.HasFixedRows = given is not null;
        var mixture = step.Model.Mixture([gas], null);
        var fluid = mixture.PureFluid("'saturation'");
        mixture.GasPhase.EquationAt(given?[0] ?? 300);
        return () =>
        {
            var critical = fluid.Critical;
            var temperatures = given ?? [.. Spaced.Evenly(1, 0.01, 50).Select(share => critical.Temperature * (1 - 0.45 * share * share))];
            var table = new ResultTable(temperatures.Count);
            table.Result.Columns.Add(new Column("temperature", "K", temperatures));
            var (pressures, liquid, vapor) = (
                table.Add("pressure", "MPa"),
                table.Add("liquidDensity", "g/cm3"),
                table.Add("vaporDensity", "g/cm3")
            );
            var result = table.Fill(step, row => (pressures[row], liquid[row], vapor[row]) = fluid.SaturationAt(temperatures[row]));

            result.Scalars.Add(new Scalar("criticalTemperature", "K", critical.Temperature));
            result.Scalars.Add(new Scalar("criticalPressure", "MPa", critical.Pressure));
            result.Scalars.Add(new Scalar("criticalDensity", "g/cm3", critical.Density));
            IEnumerable<Series> Curve(string label, double[] values, DataQuantity quantity) =>
                [
                    new Series(label, SeriesStyle.Line, temperatures, values),
                    .. measured.Where(
                        label,
                        point => point.Observable.Quantity == quantity && point.Gas == gas,
                        point => point.Exposure.Temperature
                    ),
                ];
            Series CriticalPoint(double y) => new("critical point", SeriesStyle.Points, [critical.Temperature], [y]);
            var abscissa = new Axis("temperature", "K");
            result.Figures.Add(
                new Figure(
                    "pressure",
                    $"Vapour pressure of {gas}",
                    abscissa,
                    new Axis("pressure", "MPa") { Logarithmic = true },
                    [.. Curve("saturation", pressures, DataQuantities.VaporPressure), CriticalPoint(critical.Pressure)]
                )
            );
            result.Figures.Add(
                new Figure(
                    "density",
                    $"Saturated densities of {gas}",
                    abscissa,
                    new Axis("density", "g/cm3"),
                    [
                        .. Curve("liquid", liquid, DataQuantities.LiquidDensity),
                        .. Curve("vapour", vapor, DataQuantities.VaporDensity),
                        CriticalPoint(critical.Density),
                    ]
                )
            );
            return result;
        };
    }
}
