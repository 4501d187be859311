namespace PolySorb.RawSignals;

/// <summary>A known leak of a pressure-decay rig, and how long each step was exposed to it.</summary>
internal sealed class DecayLeak
{
    private static readonly DataQuantity Duration = new("duration", "s") { Aliases = ["step duration", "equilibration time"] };

    private readonly double rate;
    private readonly bool isShare;
    private readonly double[] seconds;

    public DecayLeak(SettingValue leak, DataSet data)
    {
        try
        {
            rate = leak.Quantity("1/s");
            isShare = true;
        }
        catch (InputException)
        {
            rate = leak.Quantity("MPa/s");
        }

        if (rate < 0)
            throw leak.Error("a leak is the rate at which the pressure falls, so it must not be negative");
        var column = data.Find(Duration)
            ?? throw leak.Error("a leak needs the column 'duration', which gives the time that each step took");
        seconds = RigData.Complete(data, column);
        RigData.RefuseAny(data, column, value => value < 0, "a duration must not be negative");
    }

    public static Setting Setting { get; } =
        new(
            "leak",
            SettingKind.Any,
            "how fast the pressure falls with no sample, such as \"0.01 %/h\" or \"2 mbar/h\"; needs a column 'duration'"
        );

    /// <summary>By how much the pressure (MPa) at the end of a step is lower for it.</summary>
    public double Fall(int row, double pressure) => pressure == 0 ? 0 : rate * seconds[row] * (isShare ? pressure : 1);
}
