namespace PolySorb.Acquisition;

/// <summary>What the rig is asked for: MPa, or an activity in its place, and K. Null leaves a quantity alone.</summary>
internal readonly record struct Targets(double? Pressure, double? Activity, double? Temperature);

/// <summary>
/// One step of a programme. A ramp goes from one set of targets to the other over its duration (s); any other step has both alike.
/// </summary>
internal sealed record ProgrammeStep(string Description, Targets From, Targets To, double Duration, Criterion? Until)
{
    /// <summary>A ramp moves in small steps, since a controller takes time to accept each set point.</summary>
    private const double RampStepSeconds = 2;

    /// <summary>The valves that are open; all others are closed.</summary>
    public IReadOnlyList<string> Open { get; init; } = [];

    /// <summary>Whether its time counts only from when its set points are reached.</summary>
    public bool Waits { get; init; }

    /// <summary>The readings to keep at its end, each under the name of a column.</summary>
    public IReadOnlyList<(string Column, InstrumentSetup Instrument)> Records { get; init; } = [];

    public Targets At(double elapsed)
    {
        var share = elapsed >= Duration ? 1 : Math.Floor(elapsed / RampStepSeconds) * RampStepSeconds / Duration;
        double? Between(double? from, double? to) => from == to ? to : from + share * (to - from);
        return new Targets(
            Between(From.Pressure, To.Pressure),
            Between(From.Activity, To.Activity),
            Between(From.Temperature, To.Temperature)
        );
    }
}
