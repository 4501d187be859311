namespace PolySorb;

/// <summary>What an instrument does in a rig, which fixes the unit of its readings and set points.</summary>
public enum InstrumentRole
{
    /// <summary>Reads a mass, in g.</summary>
    Balance,

    /// <summary>Reads an absolute pressure, in MPa.</summary>
    Gauge,

    /// <summary>Reads and sets an absolute pressure, in MPa.</summary>
    PressureController,

    /// <summary>Reads and sets a temperature, in K.</summary>
    Thermostat,

    /// <summary>Reports each new spectrum file.</summary>
    Spectrometer,

    /// <summary>Reads a temperature, in K.</summary>
    Thermometer,

    /// <summary>Reads and sets 1 for open and 0 for closed.</summary>
    Valve,
}

/// <summary>What follows from a role.</summary>
public static class InstrumentRoles
{
    /// <summary>The unit of its readings and set points; empty for a valve or a spectrometer.</summary>
    public static string Unit(this InstrumentRole role) =>
        role switch
        {
            InstrumentRole.Balance => "g",
            InstrumentRole.Gauge or InstrumentRole.PressureController => "MPa",
            InstrumentRole.Thermostat or InstrumentRole.Thermometer => "K",
            _ => "",
        };

    /// <summary>Whether it takes set points, and so needs a safe state.</summary>
    public static bool IsControlled(this InstrumentRole role) =>
        role is InstrumentRole.PressureController or InstrumentRole.Thermostat or InstrumentRole.Valve;
}

/// <summary>An instrument driver.</summary>
public abstract class InstrumentPart : Part
{
    /// <summary>The roles that it can fill.</summary>
    public abstract IReadOnlyList<InstrumentRole> Roles { get; }

    /// <summary>The usual settings of its serial line, which a rig may override; null for a driver that needs no port.</summary>
    public abstract LineSettings? Line { get; }

    /// <summary>Reads the driver's settings and builds it. It must not talk to the instrument yet: a dry run stops here.</summary>
    /// <exception cref="InputException">The settings are wrong.</exception>
    public abstract Instrument Create(InstrumentContext context);

    /// <summary>Builds a stand-in that speaks the same bytes, for <c>--simulate</c>; null where there is none.</summary>
    public virtual SimulatedInstrument? Simulate(InstrumentContext context, SimulatedRig rig) => null;
}

/// <summary>The parity bit of a serial line.</summary>
public enum LineParity
{
    /// <summary>No parity bit.</summary>
    None,

    /// <summary>Odd parity.</summary>
    Odd,

    /// <summary>Even parity.</summary>
    Even,

    /// <summary>Always one.</summary>
    Mark,

    /// <summary>Always zero.</summary>
    Space,
}

/// <summary>The flow control of a serial line.</summary>
public enum LineHandshake
{
    /// <summary>No flow control.</summary>
    None,

    /// <summary>XON and XOFF characters.</summary>
    XonXoff,

    /// <summary>The RTS and CTS wires.</summary>
    RtsCts,
}

/// <summary>The settings of a serial line.</summary>
/// <param name="Baud">Bits per second.</param>
/// <param name="DataBits">Bits of a character.</param>
/// <param name="Parity">The parity bit.</param>
/// <param name="StopBits">1 or 2.</param>
/// <param name="Handshake">The flow control.</param>
public sealed record LineSettings(
    int Baud,
    int DataBits = 8,
    LineParity Parity = LineParity.None,
    int StopBits = 1,
    LineHandshake Handshake = LineHandshake.None
)
{
    /// <summary>Whether the DTR wire is raised, as some instruments need before they send.</summary>
    public bool Dtr { get; init; }
}
