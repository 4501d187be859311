using static System.FormattableString;

namespace PolySorb.RawSignals;

/// <summary>
/// What came through the film after one change of the feed: the signal less its leak, less the flux that went before, and plus
/// what the rising downstream pressure held back. Signals and rates are in the signal's own unit.
/// </summary>
internal sealed class Breakthrough
{
    private const int MostIterations = 200,
        Modes = 5;

    private readonly PermeationLog log;
    private readonly double[] rise;

    /// <summary>The air that leaked in under earlier feeds, which does not press back on the film.</summary>
    private readonly double leaked;

    /// <param name="step">The study's step.</param>
    /// <param name="log">The readings.</param>
    /// <param name="end">Where those of this feed end.</param>
    /// <param name="start">When the feed came, in s.</param>
    /// <param name="leak">The rise per second with no feed.</param>
    /// <param name="before">The breakthrough whose steady state it starts from, if any.</param>
    /// <param name="trueLag">The film's lag in s, where that does not count from this start.</param>
    public Breakthrough(StepContext step, PermeationLog log, int end, double start, double leak, Breakthrough? before, double? trueLag)
    {
        this.log = log;
        Start = start;
        Leak = leak;
        var first = Array.FindIndex(log.Times, time => time >= start);
        if (first < 0 || end - first < 4)
            throw new NoSolutionException("fewer than four readings come after the start");
        Times = Array.ConvertAll(log.Times[first..end], time => time - start);
        Measured = log.Values[first..end];
        rise = [.. Measured.Select((value, i) => value - leak * Times[i])];
        Interval? window = step.Settings[LagSettings.Window]?.Range("s") is { } stated ? new(stated.From - start, stated.To - start) : null;
        var baseline = before is null ? step.Settings[LagSettings.Baseline]?.Quantity(log.Signal.Unit.Text) : null;
        double? FeedIn(Interval times) => step.Settings[LagSettings.Feed]?.Quantity("MPa") ?? log.Mean(log.Feed, times, "MPa");

        leaked = before is null ? 0 : Math.Min(before.leaked + leak * (start - before.Start), Math.Max(0, rise[0]));
        var earlierRate = before is null ? 0 : before.RateAgainst(rise[0] - leaked);
        FeedMPa = FeedIn(new Interval(start + Times[^1] / 2, start + Times[^1]));
        var sense = before?.FeedMPa > FeedMPa ? -1 : 1;
        Conductance = log.IsPressureRise ? before?.Conductance ?? RoughConductance() : 0;
        for (var iteration = 1; ; iteration++)
        {
            var heldBack = HeldBack(trueLag ?? Lag?.Lag ?? before?.Lag.Lag ?? TimeOfRise(0.1), earlierRate);
            Signal = [.. rise.Select((value, i) => sense * (log.IsPressureRise ? value + heldBack[i] - earlierRate * Times[i] : value))];
            Lag = new LagAnalysis(Times, Signal, !log.IsPressureRise, window, baseline);
            FeedMPa = FeedIn(Window);
            Rate = earlierRate + sense * Lag.Line.Slope;
            DownstreamAtStart = sense * Lag.Baseline - leaked;
            if (!log.IsPressureRise || Drive(DownstreamAtStart) is not { } drive)
                break;
            if (!(drive > rise[Array.FindLastIndex(Times, time => time <= Lag.Window.To)] - rise[0]))
                throw new NoSolutionException("the upstream pressure is not above the downstream one");

            // In noise the window may go on hopping by a reading.
            var isSettled =
                Math.Abs(Rate / drive - Conductance) <= (iteration < MostIterations ? 1e-6 : 1e-2) * Conductance && iteration > 1;
            Conductance = Rate / drive;
            if (isSettled)
                break;
            if (iteration == MostIterations)
                throw new NoSolutionException(
                    "the downstream pressure comes so near the upstream one that it cannot be corrected for; use a larger downstream volume"
                );
        }
    }

    public double Start { get; }

    public double Leak { get; }

    /// <summary>In s since the start.</summary>
    public double[] Times { get; }

    public double[] Measured { get; }

    /// <summary>The corrected signal, which rises even where the feed fell.</summary>
    public double[] Signal { get; }

    public LagAnalysis Lag { get; }

    /// <summary>The steady times, on the data's clock.</summary>
    public Interval Window => new(Lag.Window.From + Start, Lag.Window.To + Start);

    public double? FeedMPa { get; }

    /// <summary>The whole steady signal of a sweep, or the steady rise per second against the downstream pressure at the start.</summary>
    public double Rate { get; }

    public double DownstreamAtStart { get; }

    /// <summary>The rise per second for each unit of the difference in pressure; zero where the feed is not known.</summary>
    private double Conductance { get; }

    public IEnumerable<Notice> Notices()
    {
        if (Lag.Window.From < 2.9 * Lag.Lag)
        {
            var text = Invariant($"The steady window starts after only {Lag.Window.From / Lag.Lag:F1} time lags. ");
            yield return Notice.Warning(
                NoticeCodes.NotSettled,
                text
                    + "Until about 3 time lags the flux still rises, so the time lag and the permeability are too low. "
                    + "Measure for longer, or give a later 'window'."
            );
        }

        if (Conductance * Lag.Lag > 0.1)
        {
            yield return Notice.Warning(
                NoticeCodes.Inexact,
                "The downstream pressure comes near the upstream one within a few time lags, "
                    + "so the time lag depends on a large correction. "
                    + "Use a larger downstream volume."
            );
        }

        if (Lag.Drift is { } drift && Math.Abs(drift) > 0.01)
        {
            var text =
                Invariant($"The signal drifts: late in the run the flux differs by {100 * drift:F1} % from that in the steady window. ");
            yield return Notice.Warning(NoticeCodes.NotSettled, text + "A later 'window' would give a different time lag.");
        }
    }

    private double? Drive(double downstream) => FeedMPa is { } feed ? Unit.Parse("MPa").Convert(feed, log.Signal.Unit) - downstream : null;

    /// <summary>From the second half of the rise, as if the film held no gas.</summary>
    private double RoughConductance()
    {
        var estimate = Math.Log(Drive((rise[0] + rise[^1]) / 2) / Drive(rise[^1]) ?? 1) / (Times[^1] - TimeOfRise(0.5));
        return estimate is > 0 and < double.PositiveInfinity ? estimate : 0;
    }

    private double TimeOfRise(double share) =>
        Times[Math.Max(1, Array.FindIndex(rise, value => value >= double.Lerp(rise[0], rise[^1], share)))];

    private double RateAgainst(double downstream) => Conductance == 0 ? Rate : Conductance * Drive(downstream)!.Value;

    /// <summary>
    /// A downstream rise p sends gas back into the film. By Crank's series that is k (integral of p + 2 lag p - 2 sum of u/rate),
    /// where each u follows du/dt = dp/dt - rate u, with rate = n^2 pi^2 / (6 lag).
    /// </summary>
    private double[] HeldBack(double lag, double earlierRate)
    {
        var heldBack = new double[Times.Length];
        var modes = new double[Modes];
        var integral = 0.0;
        for (var i = 1; i < Times.Length && Conductance > 0; i++)
        {
            var seconds = Times[i] - Times[i - 1];
            integral += seconds * ((rise[i] + rise[i - 1]) / 2 - rise[0]);
            var stored = 2 * lag * (rise[i] - rise[0]);
            for (var n = 1; n <= Modes; n++)
            {
                // The film has long since settled to the rise that went before.
                var rate = n * n * Math.PI * Math.PI / (6 * lag);
                var decay = Math.Exp(-rate * seconds);
                var share = seconds == 0 ? 1 : (1 - decay) / (rate * seconds);
                modes[n - 1] = decay * modes[n - 1] + share * (rise[i] - rise[i - 1] - earlierRate * seconds);
                stored -= 2 * modes[n - 1] / rate;
            }

            heldBack[i] = Conductance * (integral + stored);
        }

        return heldBack;
    }
}
