using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Instruments.Julabo;

/// <summary>The reply to STATUS. Its text differs between models, so only its number counts.</summary>
internal readonly partial record struct JulaboStatus(int Code)
{
    public bool IsRemote => Code is 2 or 3;

    public bool IsRunning => Code is 1 or 3;

    /// <summary>Whether it is about the last command, and not about the circulator.</summary>
    public bool IsRefusal => Code is -8 or -9 or -10 or -11 or -13;

    /// <summary>The circulator works on, and shows this in place of its state.</summary>
    public bool IsWarning => Code is -20 or -40;

    public string Text => FormattableString.Invariant($"status {Code:00}: {Meaning ?? "see its manual"}");

    private string? Meaning =>
        Code switch
        {
            0 or 1 => "it is under manual control; switch remote control on at its keypad",
            2 => "it has stopped, as it does after a power loss",
            -1 => "the liquid level is too low",
            -3 => "it is above its upper warning limit",
            -4 => "it is below its lower warning limit",
            -5 => "the working sensor has failed",
            -6 => "its sensors differ by more than 35 K",
            -7 => "its internal bus has failed",
            -8 => "it does not know the command",
            -9 => "the command is not allowed in this mode",
            -10 => "the value is too small",
            -11 => "the value is too large",
            -12 => "its converter has failed",
            -13 => "the value is outside its temperature limits",
            -14 => "the over-temperature cut-out has tripped",
            -15 => "it controls on an external sensor, and none is plugged in",
            -20 => "the condenser needs checking",
            -21 => "the compressor has failed",
            -26 => "the stand-by plug is missing",
            -33 => "the safety sensor has failed",
            -38 => "the external sensor has failed",
            -40 => "the liquid level is getting low",
            _ => null,
        };

    public static JulaboStatus? Parse(string reply) =>
        Pattern().Match(reply) is { Success: true } match ? new(int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)) : null;

    public InstrumentFaultException Fault() =>
        new($"the circulator reports {Text}")
        {
            IsAlarm = Code < 0 && Meaning is not null && !IsRefusal && !IsWarning,
        };

    [GeneratedRegex(@"\A(0[0-3]|-(?!00)[0-9]{2})(?: [ -~]*)?\z")]
    private static partial Regex Pattern();
}
