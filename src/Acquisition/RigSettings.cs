using PolySorb.Data.Journals;
using static PolySorb.SettingKind;

namespace PolySorb.Acquisition;

/// <summary>The keys of a rig file.</summary>
internal static class RigSettings
{
    public const int Format = 1;

    public static Setting Interval { get; } =
        new("interval", Quantity, "between readings, 50 ms at the least; 1 s if left out") { Unit = "s", Positive = true };

    public static Setting Driver { get; } = new("driver", Text, "the driver's id") { Required = true };

    public static Setting Port { get; } = new("port", Text, "a serial port, or tcp://host:port for a serial bridge");

    public static Setting Timeout { get; } =
        new("timeout", Quantity, "how long to wait for a reply; 2 s if left out") { Unit = "s", Positive = true };

    public static Setting Safe { get; } = new("safe", Names, "its safe state: set points and actions of the driver, in order");

    public static Setting Line { get; } =
        new("line", Group, "overrides the driver's line settings")
        {
            Members =
            [
                new("baud", Count, "") { Positive = true },
                new("dataBits", Count, "") { Positive = true },
                new("stopBits", Count, "") { Positive = true },
                new("parity", Text, "") { Choices = ["none", "odd", "even", "mark", "space"] },
                new("handshake", Text, "") { Choices = ["none", "xon-xoff", "rts-cts"] },
                new("dtr", Flag, ""),
            ],
        };

    public static IReadOnlyList<Setting> OfInstrument { get; } = [Driver, Port, Line, Timeout, Interval, Safe];

    public static Setting Instruments { get; } =
        new("instruments", Group, "an instrument for each role")
        {
            Required = true,
            Members = [.. Enum.GetValues<InstrumentRole>().Select(role => new Setting(JournalFormat.NameOf(role), Any, ""))],
        };

    public static Setting Limits { get; } =
        new("limits", Group, "readings beyond these stop the run")
        {
            Members =
            [
                new("pressure", Quantity, "the highest pressure") { Unit = "MPa", Positive = true },
                new("temperature", SettingKind.Range, "") { Unit = "K" },
                new("mass", SettingKind.Range, "") { Unit = "g" },
                new("fault", Quantity, "how long an instrument may fail; 1 min if left out") { Unit = "s", Positive = true },
            ],
        };

    public static Setting Programme { get; } =
        new("programme", List, "what to do, in order") { Required = true, Item = ProgrammeReader.Entry };

    public static Setting Model { get; } = new("model", Any, "a model as in a study, for activities and for the simulated sample");

    public static Setting Journal { get; } = new("journal", Text, "where to write; NAME.journal beside NAME.json if left out");

    public static IReadOnlyList<Setting> OfRig { get; } =
    [
        new("format", Count, "") { Required = true },
        new("title", Text, ""),
        CommonSettings.Polymer,
        CommonSettings.Gas,
        Model,
        Journal,
        Interval,
        Instruments,
        Limits,
        Programme,
        SimulatedSample.Setting,
    ];
}
