namespace PolySorb.Membranes;

internal enum FlowPattern
{
    Mixed,
    CrossFlow,
    CoCurrent,
    CounterCurrent,
}

/// <summary>A module's streams: each gas's flow in mol/s, and pressures in MPa.</summary>
/// <param name="Pattern">How the permeate moves along the feed.</param>
/// <param name="Feed">Above zero for every gas, if only by a trace.</param>
/// <param name="Sweep">All zero where there is none.</param>
/// <param name="FeedPressure">Where the feed enters.</param>
/// <param name="PermeatePressure">Where the permeate leaves, or where the sweep enters if the bores say so.</param>
/// <param name="Target">What fixes its size.</param>
internal sealed record Module(
    FlowPattern Pattern,
    double[] Feed,
    double[] Sweep,
    double FeedPressure,
    double PermeatePressure,
    Target Target
)
{
    public Bores? Bores { get; init; }

    public int Gases => Feed.Length;

    /// <summary>From a cell to the one that its permeate comes from; 0 where none does.</summary>
    public int TowardsSweep =>
        Pattern switch
        {
            FlowPattern.CoCurrent => -1,
            FlowPattern.CounterCurrent => 1,
            _ => 0,
        };
}

/// <summary>
/// The flow in hollow fibres: along their whole length, the square of the pressure falls by friction times flow over area.
/// </summary>
/// <param name="Friction">In MPa2 cm2 s/mol.</param>
/// <param name="CarryFeed">Whether they carry the feed, and not the permeate.</param>
/// <param name="IsKnownAtInlet">Whether the pressure is given where the gas enters them, and not where it leaves.</param>
internal sealed record Bores(double Friction, bool CarryFeed, bool IsKnownAtInlet);

internal enum TargetKind
{
    /// <summary>In cm2.</summary>
    Area,

    /// <summary>The retentate's flow in mol/s.</summary>
    Flow,

    /// <summary>A gas's mole fraction in the retentate.</summary>
    Fraction,
}

/// <summary>What the module must reach. A flow with no gas is that of all gases.</summary>
internal sealed record Target(TargetKind Kind, double Value, int? Gas = null);

/// <summary>A place along the membrane: the mole fractions and the total pressures on its two sides.</summary>
internal sealed record Place(double[] Feed, double[] Permeate, double FeedPressure, double PermeatePressure)
{
    public Sides Sides(double temperature) =>
        new(temperature, Array.ConvertAll(Feed, x => x * FeedPressure), Array.ConvertAll(Permeate, y => y * PermeatePressure));
}

/// <summary>A solved module: its area in cm2, its outlets in mol/s, its places from the feed's inlet on, and its relative error.</summary>
internal sealed record Separation(double Area, double[] Retentate, double[] Permeate, Place[] Places, double Error);
