using static System.FormattableString;

namespace PolySorb.Instruments.MettlerToledo;

/// <summary>A microbalance that reads to 0.1 µg.</summary>
internal sealed class SimulatedSicsBalance(SimulatedRig rig) : SimulatedInstrument
{
    private const double CapacityMilligrams = 50_000,
        StableMilligrams = 0.001;
    private double lastMilligrams = double.NaN;

    public override string Receive(string text) =>
        string.Concat(text.Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Select(command => Answer(command) + "\r\n"));

    private string Answer(string command)
    {
        if (command != "SI")
            return "ES";
        var milligrams = rig.MassReading * 1e3;
        var status = Math.Abs(milligrams - lastMilligrams) < StableMilligrams ? 'S' : 'D';
        lastMilligrams = milligrams;
        if (Math.Abs(milligrams) <= CapacityMilligrams)
            return Invariant($"S {status} {milligrams,10:F4} mg");
        return milligrams > 0 ? "S +" : "S -";
    }
}
