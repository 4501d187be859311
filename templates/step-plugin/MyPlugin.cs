using PolySorb;

namespace MyPlugin;

[ExportPart]
public sealed class MyPluginPart : StepPart
{
    private static readonly Setting Pressure = new("pressure", SettingKind.Sweep, "the pressures")
    {
        Unit = "MPa",
        Positive = true,
        Required = true,
    };

    public override string Id => "my-plugin";
    public override string Summary => "the solubility coefficient: concentration over pressure";
    public override IReadOnlyList<Setting> Settings => [Pressure];

    public override bool HasBands(SettingValue settings) => true;

    public static double Solubility(SorptionPoint point, double pressure) => point.Concentrations.Sum() / pressure;

    // Read the input here, and compute in the function that is returned: 'polysorb validate' never calls that.
    public override Func<StepResult> Plan(StepContext context)
    {
        var pressures = context.Settings.Required(Pressure).Sweep(Pressure.Unit);
        var temperature = context.Temperatures is [var only] ? only : throw context.Settings.Error("this step takes one temperature");
        return () =>
        {
            var solubility = new Column(
                "solubility",
                "cm3(STP)/(cm3 MPa)",
                [.. pressures.Select(p => Solubility(context.Sorb(temperature, p), p))]
            );
            var curve = new Series("", SeriesStyle.Line, pressures, solubility.Values);
            return new StepResult
            {
                Columns = { new Column("pressure", "MPa", pressures), solubility },
                Figures =
                {
                    new Figure(
                        "solubility",
                        "Solubility coefficient",
                        new Axis("pressure", "MPa"),
                        new Axis(solubility.Name, solubility.Unit),
                        [curve]
                    ),
                },
            };
        };
    }
}
