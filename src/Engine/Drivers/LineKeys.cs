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
                new("baud", Count, "the speed, in bits per second") { Positive = true },
                new("dataBits", Count, "the number of data bits, from 5 to 8") { Positive = true },
                new("stopBits", Count, "the number of stop bits, 1 or 2") { Positive = true },
                new("parity", Text, "the parity bit") { Choices = ["none", "odd", "even", "mark", "space"] },
                new("handshake", Text, "the flow control") { Choices = ["none", "xon-xoff", "rts-cts"] },
                new("dtr", Flag, "whether the DTR signal is switched on, which some instruments need"),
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
            : throw json.Error("a serial line must have 5 to 8 data bits, and 1 or 2 stop bits");
    }
}
