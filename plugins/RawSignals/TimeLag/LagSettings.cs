using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>The keys of <c>time-lag</c>.</summary>
internal static class LagSettings
{
    public static Setting Thickness { get; } =
        new("thickness", Quantity, "the thickness of the membrane")
        {
            Unit = "cm",
            Positive = true,
            Required = true,
        };

    public static Setting Area { get; } =
        new("area", Quantity, "the open area of the membrane; needed for the permeability") { Unit = "cm2", Positive = true };

    public static Setting Volume { get; } =
        new("volume", Quantity, "the downstream volume of a pressure rise") { Unit = "cm3", Positive = true };

    public static Setting Feed { get; } =
        new("pressure", Quantity, "the upstream pressure; taken from a column named feed or upstream if left out")
        {
            Unit = "MPa",
            Positive = true,
        };

    public static Setting SweepFlow { get; } =
        new("sweepFlow", Quantity, "the flow of the sweep gas; taken from a column of flows if left out")
        {
            Unit = "sccm",
            Positive = true,
        };

    public static Setting Start { get; } =
        new("start", Quantity, "the time at which the gas was let in; found from the logged feed or the curve's shape if left out")
        {
            Unit = "s",
        };

    public static Setting Window { get; } =
        new("window", SettingKind.Range, "the range of the data's times in which the flux is steady; four to eight time lags if left out")
        {
            Unit = "s",
        };

    public static Setting Baseline { get; } = new("baseline", Any, "the signal before breakthrough; from the first readings if left out");

    public static Setting Leak { get; } =
        new("leak", Any, "the rise of the downstream pressure with no feed, such as \"0.1 mbar/h\"; from the first readings if left out");

    public static IReadOnlyList<Setting> All { get; } =
    [TimeSeries.Data, TimeSeries.Signal, Thickness, Area, Volume, Feed, SweepFlow, Start, Window, Baseline, Leak];
}
