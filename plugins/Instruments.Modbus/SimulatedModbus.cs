using System.Text;

namespace PolySorb.Instruments.Modbus;

/// <summary>A device that has just the registers of its map. Any action ends its control.</summary>
internal sealed class SimulatedModbus(RegisterMap map, InstrumentRole role, SimulatedRig rig) : SimulatedInstrument
{
    private readonly Dictionary<(Table, ushort), ushort[]> written = [];
    private double? setPoint;
    private bool isRunning;

    public override string Receive(string text)
    {
        var frame = Encoding.Latin1.GetBytes(text);
        if (frame.Length < (map.IsTcp ? 12 : 8))
            return "";
        var message = map.IsTcp ? frame[6..] : frame[..^2];
        var transaction = ModbusLine.Words(frame.AsSpan(0, 2))[0];
        if (!frame.SequenceEqual(ModbusLine.Frame(map.IsTcp, transaction, message)) || message[0] != map.Address)
            return "";
        var function = message[1];
        var fields = ModbusLine.Words(message.AsSpan(2, 4));
        byte[] reply = function <= (byte)Table.Input ? Read((Table)function, fields[0], fields[1]) : message[2..6];
        if (function == ModbusLine.WriteCoil)
            Write(Table.Coil, fields[0], [(ushort)(fields[1] == 0 ? 0 : 1)]);
        else if (function > ModbusLine.WriteCoil)
            Write(Table.Holding, fields[0], function == ModbusLine.WriteRegister ? [fields[1]] : ModbusLine.Words(message.AsSpan(7)));
        return Encoding.Latin1.GetString(ModbusLine.Frame(map.IsTcp, transaction, [map.Address, function, .. reply]));
    }

    private byte[] Read(Table table, ushort address, int count)
    {
        var words = (table, address) == (map.Reading.Table, map.Reading.Address)
            ? map.Reading.Encode(map.RoleUnit.Convert(rig.ReadingOf(role), map.DeviceUnit))
            : written.GetValueOrDefault((table, address), new ushort[count]);
        words ??= [.. Enumerable.Repeat((ushort)short.MaxValue, count)];
        return table is Table.Coil or Table.Discrete ? [1, (byte)words[0]] : [(byte)(2 * words.Length), .. ModbusLine.Bytes(words)];
    }

    private void Write(Table table, ushort address, ushort[] words)
    {
        bool IsThis(Register? register) => register?.Table == table && register.Address == address;
        bool IsDone(Command command) => IsThis(command.Register) && command.Words.SequenceEqual(words);
        written[(table, address)] = words;
        if (IsThis(map.SetPoint))
            setPoint = map.DeviceUnit.Convert(map.SetPoint!.Decode(words), map.RoleUnit);
        if (map.Start.Count == 0 ? IsThis(map.SetPoint) : map.Start.Exists(IsDone))
            isRunning = true;
        else if (map.Actions.Values.Any(action => action.Exists(IsDone)))
            isRunning = false;
        rig.Control(role, isRunning ? setPoint : null);
    }
}
