namespace PolySorb.Acquisition;

/// <summary>What the rig is asked for: MPa, or an activity in its place, and K. Null leaves a quantity alone.</summary>
internal readonly record struct Targets(double? Pressure, double? Activity, double? Temperature);

/// <summary>
/// A step ends early once a reading's slope over a window (s) is below a rate: per second, absolute or as a share of the reading.
/// </summary>
internal sealed record Criterion(InstrumentRole Role, double Rate, bool IsRelative, double Window);

/// <summary>
/// One step of a programme. A ramp goes from one set of targets to the other over its duration (s); any other step has both alike.
/// </summary>
internal sealed record ProgrammeStep(string Description, Targets From, Targets To, double Duration, Criterion? Until)
{
    /// <summary>A ramp moves in small steps, since a controller takes time to accept each set point.</summary>
    private const double RampStepSeconds = 2;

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
