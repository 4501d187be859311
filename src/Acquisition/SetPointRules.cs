using PolySorb.Data.Json;
using static PolySorb.SettingKind;

namespace PolySorb.Acquisition;

/// <summary>How near a reading must be to its set point, how soon, and what happens if it is not.</summary>
internal sealed class SetPointRules
{
    private static readonly Setting Tolerance = new("tolerance", Any, "how far a reading may be from its set point");
    private static readonly Setting Within = new("within", Quantity, "how long the reading may take to reach its set point")
    {
        Unit = "s",
        Positive = true,
    };
    private static readonly Setting Away = new("away", Quantity, "how long the reading may later be outside the tolerance")
    {
        Unit = "s",
        Positive = true,
    };
    private static readonly Setting Missed = new("missed", Text, "what to do when a set point is missed; 'warn' if left out")
    {
        Choices = ["warn", "stop"],
    };

    private readonly SettingValue? json;
    private readonly double? pressureMPa,
        pressureShare;
    private readonly double kelvins;

    public SetPointRules(SettingValue? json)
    {
        this.json = json;
        kelvins = Positive(json?["temperature"]?[Tolerance], "K") ?? 1;
        if (json?["pressure"]?[Tolerance] is not { } stated)
            return;
        if (Problems.CanRead(() => stated.Difference("MPa")))
            pressureMPa = Positive(stated, "MPa");
        else
            pressureShare = Positive(stated, "");
    }

    public static Setting Setting { get; } =
        new("setPoints", Group, "how readings are compared with set points")
        {
            Members =
            [
                new("pressure", Group, "") { Members = [Tolerance, Within, Away] },
                new("temperature", Group, "") { Members = [Tolerance, Within, Away] },
                Missed,
            ],
        };

    public bool StopsWhenMissed => json?[Missed]?.Text() == "stop";

    /// <summary>Near zero a share means nothing, and the gauge's full scale sets the least tolerance.</summary>
    public double ToleranceOf(InstrumentSetup instrument, double setPoint)
    {
        if (instrument.Role != InstrumentRole.PressureController)
            return instrument.Role == InstrumentRole.Valve ? 0.5 : kelvins;
        if (pressureMPa is { } absolute)
            return absolute;
        var fullScale = (instrument.SetPointRange ?? instrument.Limit)!.Value.To;
        return Math.Max((pressureShare ?? 0.02) * setPoint, (setPoint == 0 ? 0.005 : 0.001) * fullScale);
    }

    /// <summary>The seconds that it has to get there, and that it may then be away, as in an overshoot.</summary>
    public (double Within, double Away) PatienceOf(InstrumentSetup instrument)
    {
        if (instrument.Role == InstrumentRole.Valve)
            return (60, 0);
        var isBath = instrument.Role == InstrumentRole.Thermostat;
        var own = json?[instrument.Quantity];
        return (own?[Within]?.Quantity("s") ?? (isBath ? 7200 : 600), own?[Away]?.Quantity("s") ?? (isBath ? 600 : 30));
    }

    private static double? Positive(SettingValue? tolerance, string unit) =>
        tolerance?.Difference(unit) is <= 0 ? throw tolerance.Error("a tolerance must be above zero") : tolerance?.Difference(unit);
}
