using System.Globalization;

namespace PolySorb.Instruments.Julabo;

/// <summary>A circulator under remote control that reads to 0.01 degrees. It misses a command that comes too soon after the last.</summary>
internal sealed class SimulatedCirculator(InstrumentContext context, SimulatedRig rig, string prefix, Unit display) : SimulatedInstrument
{
    private const double LowestKelvin = 183.15,
        HighestKelvin = 573.15;
    private static readonly TimeSpan ShortestGap = TimeSpan.FromMilliseconds(250);
    private TimeSpan? lastCommand;
    private double setPointKelvin = 293.15;
    private bool running;
    private string? refusal;

    public override string Receive(string text) =>
        string.Concat(text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Hear));

    private string Hear(string command)
    {
        if (!command.StartsWith(prefix, StringComparison.Ordinal))
            return "";
        var tooSoon = context.Now - lastCommand < ShortestGap;
        lastCommand = context.Now;
        return !tooSoon && Answer(command[prefix.Length..]) is { } reply ? $"{prefix}{reply}\r\n" : "";
    }

    private string? Answer(string command)
    {
        switch (command.Split(' '))
        {
            case ["VERSION"]:
                return "JULABO SIMULATED";
            case ["STATUS"]:
                var status = refusal ?? (running ? "03 REMOTE START" : "02 REMOTE STOP");
                refusal = null;
                return status;
            case ["IN_PV_00" or "IN_PV_02"]:
                return Shown(rig.Temperature);
            case ["IN_SP_00"]:
                return Shown(setPointKelvin);
            case ["IN_SP_06"]:
                return display == Degrees.Fahrenheit ? "1" : "0";
            case ["IN_MODE_01"]:
                return "0";
            case ["IN_MODE_05"]:
                return running ? "1" : "0";
            case ["OUT_MODE_05", var mode and ("0" or "1")]:
                running = mode == "1";
                break;
            case ["OUT_SP_00", var number] when double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var shown):
                var kelvin = display.Convert(shown, Degrees.Kelvin);
                refusal = kelvin switch
                {
                    < LowestKelvin => "-10 VALUE TOO SMALL",
                    > HighestKelvin => "-11 VALUE TOO LARGE",
                    _ => null,
                };
                if (refusal is null)
                    setPointKelvin = kelvin;
                break;
            default:
                refusal = "-08 INVALID COMMAND";
                return null;
        }

        rig.TemperatureSetPoint = running ? setPointKelvin : null;
        return null;
    }

    private string Shown(double kelvin) =>
        Degrees.Kelvin.Convert(kelvin, display).ToString("0.00;-0.00;0.00", CultureInfo.InvariantCulture);
}
