using static System.FormattableString;

namespace PolySorb.Instruments.Modbus;

/// <summary>Reads and sets what a register map names.</summary>
internal sealed class ModbusInstrument(InstrumentContext context, RegisterMap map) : Instrument
{
    private readonly ModbusLine line = new(context, map);

    public override Interval? SetPointRange => map.Range;

    public override IReadOnlyList<string> Actions => [.. map.Actions.Keys];

    public override IReadOnlyList<Reading> Read()
    {
        if (map.Alarm is var (register, mask) && ((long)register.Decode(line.Read(register)) & mask) is not 0 and var bits)
            throw new InstrumentFaultException(Invariant($"its alarm register {register.Address} holds {bits}")) { IsAlarm = true };
        var number = map.Reading.Decode(line.Read(map.Reading));
        if (context.Role == InstrumentRole.Valve)
            return [new Reading(number > 0.5 ? 1 : 0)];

        // The noise of a gauge in vacuum goes a little below its range.
        var value = map.DeviceUnit.Convert(number, map.RoleUnit);
        return map.Range is var (from, to) && (value > to || value < from - 0.01 * (to - from))
            ? throw new InstrumentFaultException(Invariant($"it reads {number:G6} {map.DeviceUnit}, which is beyond its range"))
            {
                IsAlarm = true,
            }
            : [new Reading(value)];
    }

    public override void Set(double value)
    {
        SetWithoutStarting(value);
        Write(map.Start);
    }

    public override void SetWithoutStarting(double value)
    {
        var words = map.SetPoint!.Encode(map.RoleUnit.Convert(value, map.DeviceUnit));
        line.Write(map.SetPoint, words ?? throw new InstrumentFaultException("the set point does not fit in its register"));
    }

    public override void Perform(string action) => Write(map.Actions[action]);

    private void Write(List<Command> commands) => commands.ForEach(command => line.Write(command.Register, command.Words));
}
