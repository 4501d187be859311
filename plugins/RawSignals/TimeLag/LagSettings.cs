using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>The keys of <c>time-lag</c>.</summary>
internal static class LagSettings
{
    public static Setting Thickness { get; } =
        new("thickness", Quantity, "of the membrane")
        {
            Unit = "cm",
            Positive = true,
            Required = true,
        };

    public static Setting Area { get; } = new("area", Quantity, "its open area, for the permeability") { Unit = "cm2", Positive = true };

    public static Setting Volume { get; } =
        new("volume", Quantity, "the downstream volume of a pressure rise") { Unit = "cm3", Positive = true };

    public static Setting Feed { get; } =
        new("pressure", Quantity, "the upstream pressure; else from a column named feed or upstream") { Unit = "MPa", Positive = true };

    public static Setting SweepFlow { get; } =
        new("sweepFlow", Quantity, "of the sweep gas; else from a column of flows") { Unit = "sccm", Positive = true };

    public static Setting Start { get; } =
        new("start", Quantity, "when the gas was let in; else from the logged feed or the curve's shape") { Unit = "s" };

    public static Setting Window { get; } =
        new("window", SettingKind.Range, "the steady times, on the data's clock; four to eight lags if left out") { Unit = "s" };

    public static Setting Baseline { get; } = new("baseline", Any, "the signal before breakthrough; from the first readings if left out");

    public static Setting Leak { get; } =
        new("leak", Any, "the rise of the downstream pressure with no feed, as \"0.1 mbar/h\"; from the first readings if left out");

    public static IReadOnlyList<Setting> All { get; } =
    [TimeSeries.Data, TimeSeries.Signal, Thickness, Area, Volume, Feed, SweepFlow, Start, Window, Baseline, Leak];
}
