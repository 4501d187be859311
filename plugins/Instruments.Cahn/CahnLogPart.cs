namespace PolySorb.Instruments.Cahn;

[ExportPart]
public sealed class CahnLogPart : InstrumentPart
{
    private static readonly Setting LogFile = new("file", SettingKind.Text, "the log that the balance's software writes")
    {
        Required = true,
    };

    public override string Id => "cahn-log";

    public override string Summary =>
        "reads new lines from the log file that the software of a Cahn balance, or of another balance, is writing";

    public override IReadOnlyList<Setting> Settings { get; } =
    [LogFile, .. LogLayout.Settings, NumberFormat.WrittenUnit, NumberFormat.Scale, NumberFormat.DecimalMark, ExampleLine.Example];

    public override IReadOnlyList<InstrumentRole> Roles { get; } = [InstrumentRole.Balance, InstrumentRole.Gauge];

    public override LineSettings? Line => null;

    public override Instrument Create(InstrumentContext context) =>
        new LogFollower(context, new GrowingFile(PathOf(context)), new LogLayout(context));

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig) =>
        new SimulatedLog(context, rig, PathOf(context), new LogLayout(context));

    private static string PathOf(InstrumentContext context) => context.PathOf(context.Settings.Required(LogFile));
}
