using System.Diagnostics;

namespace PolySorb.Acquisition;

/// <summary>The time of a run.</summary>
internal interface IRunClock
{
    TimeSpan Now { get; }

    void Wait(TimeSpan duration);
}

/// <summary>Never steps back, whatever happens to the time of day.</summary>
internal sealed class RealClock(TimeSpan start) : IRunClock
{
    private readonly long origin = Stopwatch.GetTimestamp();

    public TimeSpan Now => start + Stopwatch.GetElapsedTime(origin);

    public void Wait(TimeSpan duration)
    {
        if (duration > TimeSpan.Zero)
            Thread.Sleep((int)Math.Ceiling(duration.TotalMilliseconds));
    }
}

/// <summary>Each instrument has one of its own, so that one's waiting holds up no other, as with threads.</summary>
internal sealed class SimulatedClock : IRunClock
{
    public TimeSpan Now { get; set; }

    public void Wait(TimeSpan duration) => Now += duration > TimeSpan.Zero ? duration : TimeSpan.Zero;
}
