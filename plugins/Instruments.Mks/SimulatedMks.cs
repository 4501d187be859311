using System.Globalization;
using static System.FormattableString;

namespace PolySorb.Instruments.Mks;

/// <summary>A controller that reads to 0.01 % of full scale. Its valve leads to the pump, so opening it empties the cell.</summary>
internal sealed class SimulatedMks(SimulatedRig rig, double fullScale) : SimulatedInstrument
{
    private const double SaturationPercent = 105;
    private ValveMode valve = ValveMode.Held;
    private bool setPointIsPressure;
    private double setPointPercent;

    private string RangeReply =>
        Enumerable.Range(0, MksRanges.Count).FirstOrDefault(code => MksRanges.Agrees(code, fullScale), -1) is >= 0 and var known
            ? Invariant($"E{known}")
            : "E simulated";

    public override string Receive(string text) =>
        string.Concat(
            text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Answer).OfType<string>().Select(reply => reply + "\r\n")
        );

    private string? Answer(string command) =>
        command switch
        {
            "R1" => Invariant($"S1{setPointPercent:+0.00}"),
            "R5" => Invariant($"P{Math.Min(100 * rig.Pressure / fullScale, SaturationPercent):+0.00;-0.00;+0.00}"),
            "R26" => setPointIsPressure ? "T11" : "T10",
            "R33" => RangeReply,
            "R37" => Invariant($"M10{(int)valve}"),
            _ => Obey(command),
        };

    private string? Obey(string command)
    {
        switch (command)
        {
            case "O":
                valve = ValveMode.Open;
                break;
            case "C":
                valve = ValveMode.Closed;
                break;
            case "H":
                valve = ValveMode.Held;
                break;
            case "D1":
                valve = ValveMode.SetPointA;
                break;
            case "T10" or "T11":
                setPointIsPressure = command == "T11";
                break;
            case ['S', '1', .. var number] when double.TryParse(number, CultureInfo.InvariantCulture, out var percent):
                setPointPercent = Math.Min(percent, 100);
                break;
            default:
                return null;
        }

        rig.PressureSetPoint = valve switch
        {
            ValveMode.Open => 0,
            ValveMode.SetPointA when setPointIsPressure => setPointPercent / 100 * fullScale,
            _ => null,
        };
        return null;
    }
}
