namespace PolySorb.Instruments.Modbus;

/// <summary>Requests and their checked replies: the functions 1 to 6 and 16, in RTU or TCP frames.</summary>
internal sealed class ModbusLine(InstrumentContext context, RegisterMap map)
{
    public const byte WriteCoil = 5,
        WriteRegister = 6,
        WriteRegisters = 16;

    /// <summary>More than the 3.5 characters of silence that end an RTU frame, from 2400 baud up.</summary>
    private static readonly TimeSpan FrameGap = TimeSpan.FromMilliseconds(20);

    private ushort transaction;

    public static byte[] Bytes(params ReadOnlySpan<ushort> words)
    {
        var bytes = new List<byte>();
        foreach (var word in words)
            bytes.AddRange((byte)(word >> 8), (byte)word);
        return [.. bytes];
    }

    public static ushort[] Words(ReadOnlySpan<byte> bytes) =>
        [.. bytes.ToArray().Chunk(2).Select(pair => (ushort)((pair[0] << 8) | pair[1]))];

    /// <summary>An address and a request or reply, with TCP's header before them or RTU's CRC-16 after.</summary>
    public static byte[] Frame(bool isTcp, ushort transaction, byte[] message)
    {
        if (isTcp)
            return [.. Bytes(transaction, 0, (ushort)message.Length), .. message];
        var crc = 0xFFFF;
        foreach (var next in message)
        {
            crc ^= next;
            for (var bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ (crc % 2 == 1 ? 0xA001 : 0);
        }

        return [.. message, (byte)crc, (byte)(crc >> 8)];
    }

    public ushort[] Read(Register register)
    {
        var size = register.IsBit ? 1 : 2 * register.Count;
        var reply = Ask((byte)register.Table, Bytes(register.Address, (ushort)register.Count), 1 + size);
        if (reply[0] != size)
            throw new InstrumentFaultException("garbled reply: it has the wrong length");
        return register.IsBit ? [(ushort)(reply[1] & 1)] : Words(reply.AsSpan(1));
    }

    /// <summary>Writes, and reads back.</summary>
    public void Write(Register register, ushort[] words)
    {
        if (register.IsBit)
            Ask(WriteCoil, Bytes(register.Address, (ushort)(words[0] == 0 ? 0 : 0xFF00)), 4);
        else if (words.Length == 1)
            Ask(WriteRegister, Bytes(register.Address, words[0]), 4);
        else
            Ask(WriteRegisters, [.. Bytes(register.Address, (ushort)words.Length), (byte)(2 * words.Length), .. Bytes(words)], 4);

        // A device may keep a float to fewer digits than it was sent.
        var (wanted, stored) = (register.Decode(words), register.Decode(Read(register)));
        if (!(Math.Abs(stored - wanted) <= (words.Length == 1 ? 0 : 1e-4 * Math.Abs(wanted))))
            throw new InstrumentFaultException(
                FormattableString.Invariant($"register {register.Address} reads back as {stored:G7}, not {wanted:G7}")
            );
    }

    private static string Meaning(byte code) =>
        code switch
        {
            1 => "it does not offer this function; check \"table\"",
            2 => "it has no such register; addresses count from 0 here",
            3 => "it does not take this value",
            4 => "it has failed",
            6 => "it is busy",
            10 or 11 => "the gateway gets no answer from it",
            _ => "see its manual",
        };

    private byte[] Ask(byte function, byte[] data, int replyLength)
    {
        if (!map.IsTcp)
            context.Wait(FrameGap);
        context.DiscardInput();
        context.WriteBytes(Frame(map.IsTcp, ++transaction, [map.Address, function, .. data]));

        var before = map.IsTcp ? 6 : 0;
        var head = context.ReadBytes(before + 2);
        var isRefusal = head[^1] == (function | 0x80);
        var length = isRefusal ? 1 : replyLength;
        byte[] frame = [.. head, .. context.ReadBytes(length + (map.IsTcp ? 0 : 2))];
        var payload = frame[(before + 2)..(before + 2 + length)];
        if (!frame.SequenceEqual(Frame(map.IsTcp, transaction, [map.Address, isRefusal ? head[^1] : function, .. payload])))
            throw new InstrumentFaultException($"garbled reply {Convert.ToHexString(frame)}: its checksum, header or address is wrong");
        return isRefusal
            ? throw new InstrumentFaultException($"the device answers with exception {payload[0]}: {Meaning(payload[0])}")
            : payload;
    }
}
