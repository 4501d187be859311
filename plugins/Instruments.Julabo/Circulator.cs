using static System.FormattableString;

namespace PolySorb.Instruments.Julabo;

/// <summary>The circulator answers no OUT_ command and tells of trouble only when asked, so every exchange includes STATUS.</summary>
internal sealed class Circulator(JulaboLine line, string temperatureQuery, Unit? statedUnit, bool checkActiveSetPoint) : Instrument
{
    private Unit? display;
    private double? heldKelvin;
    private int usualLength;

    public override TimeSpan ShortestInterval => 2 * JulaboLine.CommandGap;

    public override IReadOnlyList<string> Actions { get; } = ["stop"];

    private Unit Display => display ??= statedUnit ?? AskDisplayUnit();

    public override void Start()
    {
        var status = line.Status();
        if (status.IsRefusal)
            status = line.Status(); // That one was left over from the command that failed.
        if (!status.IsRemote && !status.IsWarning)
            throw status.Fault();
        display = statedUnit ?? AskDisplayUnit();
        if (checkActiveSetPoint && line.Digit("IN_MODE_01", highest: 2) != 0)
            throw new InstrumentFaultException("the circulator is using its second or third set point; choose the first at its keypad");

        // After a power loss it has forgotten both the set point and the start command.
        if (heldKelvin is { } kelvin)
            Set(kelvin);
    }

    public override IReadOnlyList<Reading> Read()
    {
        var unit = Display;
        var status = RemoteStatus();
        if (heldKelvin is not null && !IsRunning(status))
            throw (status.IsWarning ? new JulaboStatus(2) : status).Fault();
        var shown = line.Temperature(temperatureQuery);

        // There is no checksum, and a lost digit leaves a well-formed reply. So a new length counts only when it comes twice.
        if (shown.Length != usualLength)
        {
            var doubted = shown.Length;
            shown = line.Temperature(temperatureQuery);
            if (shown.Length != doubted && shown.Length != usualLength)
                throw new InstrumentFaultException("garbled replies: their length keeps changing; check the cable and the line settings");
            usualLength = shown.Length;
        }

        return [new Reading(unit.Convert(shown.Value, Degrees.Kelvin)) { Warning = status.IsWarning ? status.Text : null }];
    }

    public override void Set(double value)
    {
        if (!IsRunning(Store(value)))
        {
            line.Send("OUT_MODE_05 1");
            if (!IsRunning(RemoteStatus()))
                throw new InstrumentFaultException("the circulator did not start");
        }

        heldKelvin = value;
    }

    public override void SetWithoutStarting(double value)
    {
        heldKelvin = null;
        Store(value);
    }

    public override void Perform(string action)
    {
        if (action != "stop")
            throw new InstrumentFaultException($"a circulator cannot '{action}'");
        heldKelvin = null;
        line.Send("OUT_MODE_05 0");

        // Not by STATUS, where an alarm would hide whether it has stopped.
        if (line.Digit("IN_MODE_05", highest: 1) != 0)
            throw new InstrumentFaultException("the circulator did not stop; is it under remote control?");
    }

    private JulaboStatus Store(double value)
    {
        if (!double.IsFinite(value))
            throw new InstrumentFaultException("the set point is not a number");
        var wanted = Math.Round(Degrees.Kelvin.Convert(value, Display), 2);
        line.Send(Invariant($"OUT_SP_00 {wanted:0.0#;-0.0#;0.0}"));
        var status = RemoteStatus();

        // A model that shows tenths may round or cut the hundredths.
        var stored = line.Temperature("IN_SP_00");
        if (Math.Abs(stored.Value - wanted) > 0.95 * Math.Pow(10, -Math.Min(stored.Decimals, 2)))
            throw new InstrumentFaultException(Invariant($"the set point reads back as {stored.Value} {Display}, not {wanted} {Display}"));
        return status;
    }

    /// <summary>A warning hides the state, which then takes a question of its own.</summary>
    private bool IsRunning(JulaboStatus status) => status.IsWarning ? line.Digit("IN_MODE_05", highest: 1) == 1 : status.IsRunning;

    private JulaboStatus RemoteStatus()
    {
        var status = line.Status();
        return status.IsRemote || status.IsWarning ? status : throw status.Fault();
    }

    /// <summary>Asks twice, since one wrong bit here would shift every reading and set point.</summary>
    private Unit AskDisplayUnit() =>
        (line.Digit("IN_SP_06", highest: 1), line.Digit("IN_SP_06", highest: 1)) switch
        {
            (0, 0) => Degrees.Celsius,
            (1, 1) => Degrees.Fahrenheit,
            _ => throw new InstrumentFaultException("garbled replies: they disagree on the display's unit"),
        };
}
