namespace PolySorb.Instruments.Cahn;

/// <summary>Cahn's protocol is not public, so nothing of it is built in: the laboratory describes it from its own manual.</summary>
[ExportPart]
public sealed class CahnSerialPart : InstrumentPart
{
    private static readonly Setting Poll = new(
        "poll",
        SettingKind.Text,
        "the text that asks for a reading, including its line end (default: none, for an instrument that sends readings continuously)"
    );

    private static readonly Setting Terminator = new("terminator", SettingKind.Text, "the characters that end a reply (default: CR LF)");

    private static readonly Setting Pattern = new(
        "pattern",
        SettingKind.Text,
        "a regular expression for a whole reply, with {value} in place of the number"
    )
    {
        Required = true,
    };

    public override string Id => "cahn-serial";

    public override string Summary =>
        "a Cahn balance, or any balance or gauge that sends one reading per line; the rig file describes its protocol";

    public override IReadOnlyList<Setting> Settings { get; } =
    [Poll, Terminator, Pattern, NumberFormat.WrittenUnit, NumberFormat.Scale, NumberFormat.DecimalMark, ExampleLine.Example];

    public override IReadOnlyList<InstrumentRole> Roles { get; } = [InstrumentRole.Balance, InstrumentRole.Gauge];

    public override LineSettings Line { get; } = new(9600);

    public override Instrument Create(InstrumentContext context) => new LineInstrument(context, ProtocolOf(context));

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig)
    {
        var protocol = ProtocolOf(context);
        var (pattern, format) = (protocol.Pattern, protocol.Format);
        var example = ExampleLine.Choose(context.Settings, format, pattern.Find, ExampleLine.GuessesFor(pattern, format));
        return new SimulatedLineInstrument(rig, protocol, example);
    }

    private static LineProtocol ProtocolOf(InstrumentContext context)
    {
        var (settings, format) = (context.Settings, new NumberFormat(context));
        var terminator = Bytes(settings[Terminator]) ?? "\r\n";
        if (terminator == "")
            throw settings.Required(Terminator).Error("the terminator must not be empty");
        return new(Bytes(settings[Poll]) ?? "", terminator, new LinePattern(settings.Required(Pattern), format), format);
    }

    private static string? Bytes(SettingValue? text) =>
        text is not null && text.Text().Any(character => character > 0xFF)
            ? throw text.Error("each character is sent as one byte, so no character may be above \\u00ff")
            : text?.Text();
}

internal sealed record LineProtocol(string Poll, string Terminator, LinePattern Pattern, NumberFormat Format)
{
    public bool Streams => Poll == "";
}
