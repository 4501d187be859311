using static PolySorb.SettingKind;

namespace PolySorb.Instruments.Modbus;

/// <summary>A fixed value to write, such as the one that starts a bath.</summary>
internal sealed record Command(Register Register, ushort[] Words);

/// <summary>What a rig says of a Modbus device.</summary>
internal sealed class RegisterMap
{
    private static readonly Setting Commands = new(
        "start",
        List,
        "registers and values to write after a set point, so that the device starts to control"
    )
    {
        Item = new("command", Group, "")
        {
            Members = [.. Register.Settings, new("value", Quantity, "the value to write") { Required = true }],
        },
    };

    public RegisterMap(InstrumentContext context)
    {
        var json = context.Settings;
        var isBridge = json["port"]?.Text().StartsWith("tcp://", StringComparison.Ordinal) == true;
        if (isBridge && json["framing"] is null)
            throw json.Error(
                "on a network, give \"framing\": \"tcp\" for Modbus TCP, or \"rtu\" for a bridge to a serial line"
            );
        IsTcp = json["framing"]?.Text() == "tcp";
        if (json["line"]?["handshake"] is { } handshake && handshake.Text() == "xon-xoff")
            throw handshake.Error("this handshake cannot be used, because XON and XOFF are ordinary bytes in Modbus");
        var address = json["address"]?.Count() ?? 1;
        Address =
            address <= 255 && (address > 0 || IsTcp)
                ? (byte)address
                : throw json["address"]!.Error("a device's address must be from 1 to 255");

        RoleUnit = Unit.Parse(context.Role.Unit());
        DeviceUnit = RoleUnit;
        if (RoleUnit.Text.Length > 0)
        {
            var unit = json["unit"]
                ?? throw json.Error($"'unit' is missing: give the unit of the device's numbers after scaling, such as {RoleUnit}");
            DeviceUnit =
                Unit.TryParse(unit.Text(), out var parsed) && parsed.ConvertsTo(RoleUnit)
                    ? parsed
                    : throw unit.Error($"expected a unit such as {RoleUnit}");
        }

        var usual = context.Role == InstrumentRole.Valve ? Table.Coil : Table.Holding;
        Range = json["range"]?.Range(RoleUnit.Text);
        if (context.Role.IsControlled())
            SetPoint = Writable(json["set"] ?? throw json.Error("'set' is missing: give the register of its set point"), usual);
        if (json["read"] is null && context.Role != InstrumentRole.Valve)
            throw json.Error("'read' is missing: give the register of its reading");
        Reading = json["read"] is { } read ? new Register(read, usual) : SetPoint!;
        Alarm = json["alarm"] is { } alarm ? (new Register(alarm, Table.Holding), alarm["mask"]?.Count() ?? ~0) : null;
        Start = CommandsOf(json["start"]);
        Actions = (json["actions"]?.Members ?? []).ToDictionary(action => action.Key, action => CommandsOf(action.Value));
        if (Actions.FirstOrDefault(action => action.Value.Count == 0).Key is { } empty)
            throw json["actions"]![empty]!.Error("an action must write at least one register");
    }

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        new("framing", Text, "the form of the messages: 'rtu' on a serial port; on a network it must be given")
        {
            Choices = ["rtu", "tcp"],
        },
        new("address", Count, "the address of the device (default: 1)"),
        new("unit", Text, "the unit of the device's numbers after scaling"),
        new("read", Group, "the register of its reading") { Members = Register.Settings },
        new("set", Group, "the register of its set point, or a valve's coil") { Members = Register.Settings },
        new("range", Any, "the device's range, with from and to; a reading outside it is an alarm"),
        new("alarm", Group, "a register that is not zero in an alarm")
        {
            Members = [.. Register.Settings, new("mask", Count, "the bits that mean an alarm")],
        },
        Commands,
        new("actions", Map, "for each name that 'safe' may use, registers and values to write") { Item = Commands },
    ];

    public bool IsTcp { get; }

    public byte Address { get; }

    public Unit DeviceUnit { get; }

    public Unit RoleUnit { get; }

    public Interval? Range { get; }

    public Register Reading { get; }

    public Register? SetPoint { get; }

    public (Register Register, int Mask)? Alarm { get; }

    public List<Command> Start { get; }

    public Dictionary<string, List<Command>> Actions { get; }

    private static Register Writable(SettingValue json, Table usual) =>
        new Register(json, usual) is { IsWritable: true } register
            ? register
            : throw json.Error("only a holding register or a coil can be written");

    private static List<Command> CommandsOf(SettingValue? list)
    {
        var commands = new List<Command>();
        foreach (var item in list?.Items ?? [])
        {
            var register = Writable(item, Table.Holding);
            var words = register.Encode(item["value"]!.Quantity("")) ?? throw item.Error("the value does not fit in this register");
            commands.Add(new Command(register, words));
        }

        return commands;
    }
}
