using static PolySorb.SettingKind;

namespace PolySorb.Engine.Drivers;

/// <summary>The settings of a serial line, as a rig or a description writes them.</summary>
internal static class LineKeys
{
    public static Setting Setting { get; } =
        new("line", Group, "the settings of the serial line")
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

    public static LineSettings Overridden(LineSettings line, SettingValue? json)
    {
        static T? Word<T>(SettingValue? word)
            where T : struct, Enum =>
            word is null ? null : Enum.Parse<T>(word.Text().Replace("-", "", StringComparison.Ordinal), ignoreCase: true);
        line = new LineSettings(
            json?["baud"]?.Count() ?? line.Baud,
            json?["dataBits"]?.Count() ?? line.DataBits,
            Word<LineParity>(json?["parity"]) ?? line.Parity,
            json?["stopBits"]?.Count() ?? line.StopBits,
            Word<LineHandshake>(json?["handshake"]) ?? line.Handshake
        )
        {
            Dtr = json?["dtr"]?.Flag() ?? line.Dtr,
        };
        return line is { DataBits: >= 5 and <= 8, StopBits: 1 or 2 } || json is null
            ? line
            : throw json.Error("a line has 5 to 8 data bits, and 1 or 2 stop bits");
    }
}
