using PolySorb.Engine.Drivers;
using static PolySorb.SettingKind;

namespace PolySorb.Acquisition;

/// <summary>The keys of a rig file.</summary>
internal static class RigSettings
{
    public const int Format = 1,
        MostInstruments = 64;

    public static Setting Interval { get; } =
        new("interval", Quantity, "the time between readings, at least 50 ms; 1 s if left out") { Unit = "s", Positive = true };

    public static Setting Driver { get; } = new("driver", Text, "the driver's id, or a JSON file that describes it") { Required = true };

    public static Setting Port { get; } = new("port", Text, "a serial port, or tcp://host:port for a serial bridge");

    public static Setting Timeout { get; } =
        new("timeout", Quantity, "how long to wait for a reply; 2 s if left out") { Unit = "s", Positive = true };

    public static Setting Safe { get; } =
        new("safe", Names, "what to do when the run ends or fails: set points and actions of the driver, in order");

    public static Setting Role { get; } =
        new("role", Text, "the kind of instrument; needed if its name is not a role") { Choices = ["gauge", "thermometer", "valve"] };

    public static IReadOnlyList<Setting> OfInstrument { get; } = [Driver, Port, LineKeys.Setting, Timeout, Interval, Safe];

    public static Setting Instruments { get; } =
        new("instruments", Map, "the instruments, each named by its role or by a name that you choose") { Required = true };

    public static Setting SampleMass { get; } =
        new("sampleMass", Quantity, "the sample's mass, to which a rate in %/min refers") { Unit = "g", Positive = true };

    public static Setting Limits { get; } =
        new("limits", Group, "the run stops if a reading is outside these limits")
        {
            Members =
            [
                new("pressure", Quantity, "the highest pressure") { Unit = "MPa", Positive = true },
                new("temperature", SettingKind.Range, "") { Unit = "K" },
                new("mass", SettingKind.Range, "") { Unit = "g" },
                new("fault", Quantity, "how long an instrument may fail before the run stops; 1 min if left out")
                {
                    Unit = "s",
                    Positive = true,
                },
            ],
        };

    public static Setting Programme { get; } =
        new("programme", List, "what to do, in order") { Required = true, Item = ProgrammeReader.Entry };

    public static Setting Model { get; } = new("model", Any, "a model as in a study, for activities and for the simulated sample");

    public static Setting Journal { get; } =
        new("journal", Text, "the file to write the readings to; NAME.journal beside NAME.json if left out");

    /// <summary>The limits may also name the rig's own instruments.</summary>
    public static IReadOnlyList<Setting> OfRig(SettingValue rig)
    {
        var names = rig[Instruments] is { IsGroup: true } all ? all.Members.Select(member => member.Key) : [];
        return
        [
            new("format", Count, "") { Required = true },
            new("title", Text, ""),
            CommonSettings.Polymer,
            CommonSettings.Gas,
            Model,
            SampleMass,
            Journal,
            Interval,
            Instruments,
            Limits with { Members = [.. Limits.Members, .. names.Select(name => new Setting(name, Any, "the limit for this instrument"))] },
            Interlocks.Setting,
            SetPointRules.Setting,
            StopCommand.Setting,
            Programme,
            SimulatedWorld.Setting,
        ];
    }

    public static TimeSpan Seconds(SettingValue? json, double otherwise)
    {
        if (json is null)
            return TimeSpan.FromSeconds(otherwise);
        var seconds = json.Quantity("s");
        return seconds <= 1e6 ? TimeSpan.FromSeconds(seconds) : throw json.Error("this may be at most 1000000 s");
    }
}
