using static PolySorb.SettingKind;

namespace PolySorb.Instruments.Modbus;

/// <summary>The four tables of a device, by the function that reads each.</summary>
internal enum Table : byte
{
    Coil = 1,
    Discrete,
    Holding,
    Input,
}

/// <summary>Where a number lies in a device, and how it is written there.</summary>
internal sealed class Register
{
    private readonly string type;
    private readonly bool isLowFirst;
    private readonly double scale,
        offset;

    public Register(SettingValue json, Table usualTable)
    {
        Table = json["table"] is { } table ? Enum.Parse<Table>(table.Text(), ignoreCase: true) : usualTable;
        type = json["type"]?.Text() ?? "int16";
        isLowFirst = json["wordOrder"]?.Text() == "low-first";
        scale = json["scale"]?.Quantity("") ?? 1;
        offset = json["offset"]?.Quantity("") ?? 0;
        var address = json["register"]!.Count();
        Address = address + Count <= 65536
            ? (ushort)address
            : throw json["register"]!.Error("a register's address must be from 0 to 65535");
        if (scale == 0)
            throw json["scale"]!.Error("the scale must not be zero");
        if (IsBit && json["type"] is { } needless)
            throw needless.Error("a coil or a discrete input is one bit, and has no type; remove \"type\"");
    }

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        new("register", SettingKind.Count, "the register's address, counted from 0") { Required = true },
        new("table", Text, "the kind of register; 'holding' if left out, or 'coil' for a valve")
        {
            Choices = ["holding", "input", "coil", "discrete"],
        },
        new("type", Text, "how the number is stored; 'int16' if left out") { Choices = ["int16", "uint16", "int32", "uint32", "float32"] },
        new("wordOrder", Text, "the order of the two words of a 32-bit number; 'high-first' if left out")
        {
            Choices = ["high-first", "low-first"],
        },
        new("scale", Quantity, "the factor by which the register's number is multiplied"),
        new("offset", Quantity, "the value that is added after scaling"),
    ];

    public Table Table { get; }

    public ushort Address { get; }

    public bool IsBit => Table is Table.Coil or Table.Discrete;

    public bool IsWritable => Table is Table.Coil or Table.Holding;

    /// <summary>Of 16-bit words.</summary>
    public int Count => type.EndsWith("32", StringComparison.Ordinal) ? 2 : 1;

    public double Decode(ushort[] words)
    {
        var bits = Count == 1 ? words[0] : ((uint)words[isLowFirst ? 1 : 0] << 16) | words[isLowFirst ? 0 : 1];
        double number = type switch
        {
            "int16" => (short)bits,
            "int32" => (int)bits,
            "float32" => (double)BitConverter.UInt32BitsToSingle(bits),
            _ => bits,
        };
        return scale * number + offset;
    }

    /// <summary>Null where the type cannot hold it.</summary>
    public ushort[]? Encode(double value)
    {
        var number = (value - offset) / scale;
        var (lowest, highest) = type switch
        {
            _ when IsBit => (0.0, 1.0),
            "int16" => (short.MinValue, short.MaxValue),
            "uint16" => (0, ushort.MaxValue),
            "int32" => (int.MinValue, int.MaxValue),
            "uint32" => (0, uint.MaxValue),
            _ => (float.MinValue, float.MaxValue),
        };
        if (!(Math.Round(number) >= lowest && Math.Round(number) <= highest))
            return null;
        var bits = type == "float32" ? BitConverter.SingleToUInt32Bits((float)number) : (uint)(long)Math.Round(number);
        var (high, low) = ((ushort)(bits >> 16), (ushort)bits);
        if (Count == 1)
            return [low];
        return isLowFirst ? [low, high] : [high, low];
    }
}
