namespace PolySorb.Instruments.Sartorius;

[ExportPart]
public sealed class SartoriusPart : InstrumentPart
{
    private static readonly Setting DisplayUnit = new(
        "unit",
        SettingKind.Text,
        "the unit on the display, for unstable readings that come before the first stable one"
    )
    {
        Choices = [.. SbiWeight.GramsPerUnit.Keys],
    };

    private static readonly Setting LineLength = new(
        "lineLength",
        SettingKind.Count,
        "the number of characters in a data line, including CR LF (default: 16 or 22)"
    )
    {
        Positive = true,
    };

    public override string Id => "sartorius";

    public override string Summary => "a Sartorius balance with the SBI protocol";

    public override IReadOnlyList<Setting> Settings { get; } = [DisplayUnit, LineLength];

    public override IReadOnlyList<InstrumentRole> Roles { get; } = [InstrumentRole.Balance];

    public override LineSettings Line { get; } = new(9600, Parity: LineParity.Odd) { Dtr = true };

    public override Instrument Create(InstrumentContext context) =>
        new SbiBalance(context, context.Settings[DisplayUnit]?.Text(), LineLengthOf(context) is { } length ? [length] : [16, 22]);

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig) =>
        new SimulatedSbiBalance(rig, context.Settings[DisplayUnit]?.Text() ?? "mg", LineLengthOf(context) ?? 22);

    private static int? LineLengthOf(InstrumentContext context)
    {
        var length = context.Settings[LineLength];
        if (length?.Count() is < 16 or > 40)
            throw length.Error("a data line must have 16 to 40 characters");
        return length?.Count();
    }
}
