using System.Globalization;

namespace PolySorb.Instruments.Sartorius;

/// <summary>A microbalance that reads to 0.1 µg, as far as its line has room for the digits.</summary>
internal sealed class SimulatedSbiBalance(SimulatedRig rig, string unit, int lineLength) : SimulatedInstrument
{
    private const double ResolutionGrams = 1e-7,
        StableGrams = 1e-6;
    private const int SignUnitAndTerminator = 7;
    private double? lastGrams;

    public override string Receive(string text) => text.TrimEnd('\r', '\n') == "\eP" ? DataLine() + "\r\n" : "";

    private string DataLine()
    {
        var grams = rig.MassReading;
        var stable = Math.Abs(grams - (lastGrams ?? grams)) < StableGrams;
        lastGrams = grams;

        var id = lineLength >= 22 ? "N     " : "";
        var room = lineLength - id.Length - SignUnitAndTerminator;
        var gramsPerUnit = SbiWeight.GramsPerUnit[unit];
        for (var decimals = (int)Math.Round(Math.Log10(gramsPerUnit / ResolutionGrams)); decimals > 0; decimals--)
        {
            var digits = Math.Abs(grams / gramsPerUnit).ToString($"F{decimals}", CultureInfo.InvariantCulture);
            if (digits.Length <= room)
                return $"{id}{(grams < 0 ? '-' : '+')}{digits.PadLeft(room)} {(stable ? unit : ""),-3}";
        }

        return $"{(id.Length > 0 ? "Stat  " : "")}      {(grams < 0 ? "Low" : "High")}".PadRight(lineLength - 2);
    }
}
