namespace PolySorb.Engine.Steps;

/// <summary>The vapour-pressure curve of one gas.</summary>
internal sealed class SaturationStep : StepPart
{
    public override string Id => "saturation";

    public override string Summary => "vapour pressure, both densities and the critical point; the whole curve if there is no temperature";

    public override IReadOnlyList<Setting> Settings { get; } = [MeasuredPoints.Setting];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var gas = context.RequireOneGas();
        var measured = new MeasuredPoints(context);
        var given = context.Stated(CommonSettings.Temperature) is null ? null : context.Temperatures;
        context.HasFixedRows = given is not null;
        context.Model.Fluid(gas).Prepare("'saturation'", given?[0] ?? 300);
        return () => Run(context, gas, given, measured);
    }

    private static StepResult Run(StepContext context, string gas, IReadOnlyList<double>? given, MeasuredPoints measured)
    {
        var fluid = context.Model.Fluid(gas);
        var critical = fluid.Critical ?? throw new NoSolutionException("the model has no critical point between 0.5 and 5000 K");
        var temperatures = given ?? [.. Spaced.Evenly(1, 0.01, 50).Select(share => critical.Temperature * (1 - 0.45 * share * share))];
        var table = new ResultTable(context, temperatures.Count);
        table.Result.Columns.Add(new Column("temperature", "K", temperatures));
        var pressures = table.Add("pressure", "MPa");
        var liquid = table.Add("liquidDensity", "g/cm3");
        var vapor = table.Add("vaporDensity", "g/cm3");
        var result = table.Fill(row => (pressures[row], liquid[row], vapor[row]) = fluid.SaturationAt(temperatures[row]));
        result.Scalars.Add(new Scalar("criticalTemperature", "K", critical.Temperature));
        result.Scalars.Add(new Scalar("criticalPressure", "MPa", critical.Pressure));
        result.Scalars.Add(new Scalar("criticalDensity", "g/cm3", critical.Density));

        IEnumerable<Series> Curve(string label, double[] values, DataQuantity quantity) =>
            measured
                .Where(label, point => point.Quantity == quantity && point.Gas == gas, point => point.Exposure.Temperature)
                .Prepend(new Series(label, SeriesStyle.Line, temperatures, values));
        Series CriticalPoint(double y) => new("critical point", SeriesStyle.Points, [critical.Temperature], [y]);
        Series[] ofPressure = [.. Curve("saturation", pressures, DataQuantities.VaporPressure), CriticalPoint(critical.Pressure)];
        Series[] ofDensity =
        [
            .. Curve("liquid", liquid, DataQuantities.LiquidDensity),
            .. Curve("vapour", vapor, DataQuantities.VaporDensity),
            CriticalPoint(critical.Density),
        ];
        var x = new Axis("temperature", "K");
        result.Figures.Add(
            new Figure("pressure", $"Vapour pressure of {gas}", x, new Axis("pressure", "MPa") { Logarithmic = true }, ofPressure)
        );
        result.Figures.Add(new Figure("density", $"Saturated densities of {gas}", x, new Axis("density", "g/cm3"), ofDensity));
        return result;
    }
}
