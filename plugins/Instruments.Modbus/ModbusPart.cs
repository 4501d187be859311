namespace PolySorb.Instruments.Modbus;

[ExportPart]
public sealed class ModbusPart : InstrumentPart
{
    public override string Id => "modbus";

    public override string Summary => "any instrument or relay board with the Modbus RTU or TCP protocol; the rig file lists its registers";

    public override IReadOnlyList<Setting> Settings => RegisterMap.Settings;

    public override IReadOnlyList<InstrumentRole> Roles { get; } =
    [.. Enum.GetValues<InstrumentRole>().Except([InstrumentRole.Spectrometer])];

    public override LineSettings Line { get; } = new(9600);

    public override Instrument Create(InstrumentContext context) => new ModbusInstrument(context, new RegisterMap(context));

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig) =>
        new SimulatedModbus(new RegisterMap(context), context.Role, rig);
}
