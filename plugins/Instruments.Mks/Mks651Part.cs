namespace PolySorb.Instruments.Mks;

[ExportPart]
public sealed class Mks651Part : InstrumentPart
{
    private static readonly Setting FullScale = new("fullScale", SettingKind.Quantity, "the full scale on the gauge's label")
    {
        Unit = "MPa",
        Required = true,
        Positive = true,
    };

    private static readonly Setting CheckRange = new(
        "checkRange",
        SettingKind.Flag,
        "whether the range that is set on the controller must agree with the full scale (default: true)"
    );

    public override string Id => "mks-651c";

    public override string Summary => "an MKS 651C pressure controller with its Baratron";

    public override IReadOnlyList<Setting> Settings { get; } = [FullScale, CheckRange];

    public override IReadOnlyList<InstrumentRole> Roles { get; } = [InstrumentRole.PressureController, InstrumentRole.Gauge];

    public override LineSettings Line { get; } = new(9600);

    public override Instrument Create(InstrumentContext context)
    {
        var line = new MksLine(context);
        var gauge = new MksGauge(line, FullScaleOf(context), context.Settings[CheckRange]?.Flag() ?? true);
        return context.Role == InstrumentRole.Gauge ? gauge : new MksController(line, gauge);
    }

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig) =>
        new SimulatedMks(rig, FullScaleOf(context));

    private static double FullScaleOf(InstrumentContext context) => context.Settings.Required(FullScale).Quantity(FullScale.Unit);
}
