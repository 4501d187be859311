namespace PolySorb.Instruments.MettlerToledo;

[ExportPart]
public sealed class MettlerToledoPart : InstrumentPart
{
    public override string Id => "mettler-toledo";

    public override string Summary => "a Mettler Toledo balance with the MT-SICS protocol";

    public override IReadOnlyList<InstrumentRole> Roles { get; } = [InstrumentRole.Balance];

    public override LineSettings Line { get; } = new(9600, Handshake: LineHandshake.XonXoff);

    public override Instrument Create(InstrumentContext context) => new SicsBalance(context);

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig) => new SimulatedSicsBalance(rig);
}
