namespace PolySorb.Instruments.Julabo;

[ExportPart]
public sealed class JulaboPart : InstrumentPart
{
    private static readonly Setting Sensor = new("sensor", SettingKind.Text, "the temperature that is read (default: bath)")
    {
        Choices = ["bath", "external"],
    };

    private static readonly Setting Address = new(
        "address",
        SettingKind.Count,
        "its address on an RS-485 line (default: none, for RS-232)"
    );

    private static readonly Setting DisplayUnit = new(
        "displayUnit",
        SettingKind.Text,
        "the unit on the display, for a model that cannot be asked for it"
    )
    {
        Choices = ["degC", "degF"],
    };

    private static readonly Setting CheckActiveSetPoint = new(
        "checkActiveSetPoint",
        SettingKind.Flag,
        "whether to check that the first of its set points is the active one (default: true)"
    );

    public override string Id => "julabo";

    public override string Summary => "a Julabo circulator of the CF31 and CF41 kind";

    public override IReadOnlyList<Setting> Settings { get; } = [Sensor, Address, DisplayUnit, CheckActiveSetPoint];

    public override IReadOnlyList<InstrumentRole> Roles { get; } = [InstrumentRole.Thermostat];

    public override LineSettings Line { get; } = new(4800, 7, LineParity.Even, Handshake: LineHandshake.RtsCts);

    public override Instrument Create(InstrumentContext context) =>
        new Circulator(
            new JulaboLine(context, PrefixOf(context)),
            context.Settings[Sensor]?.Text() == "external" ? "IN_PV_02" : "IN_PV_00",
            DisplayUnitOf(context),
            context.Settings[CheckActiveSetPoint]?.Flag() ?? true
        );

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig) =>
        new SimulatedCirculator(context, rig, PrefixOf(context), DisplayUnitOf(context) ?? Degrees.Celsius);

    private static Unit? DisplayUnitOf(InstrumentContext context) =>
        context.Settings[DisplayUnit]?.Text() switch
        {
            null => null,
            "degF" => Degrees.Fahrenheit,
            _ => Degrees.Celsius,
        };

    private static string PrefixOf(InstrumentContext context)
    {
        if (context.Settings[Address] is not { } address)
            return "";
        if (address.Count() > 999)
            throw address.Error("an address can have at most three digits");
        return FormattableString.Invariant($"A{address.Count():000}_");
    }
}

internal static class Degrees
{
    public static readonly Unit Kelvin = Unit.Parse("K"),
        Celsius = Unit.Parse("degC"),
        Fahrenheit = Unit.Parse("degF");
}
