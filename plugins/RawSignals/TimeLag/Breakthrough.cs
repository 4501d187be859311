using static System.FormattableString;

namespace PolySorb.RawSignals;

/// <summary>
/// What came through the film after one change of the feed: the signal less its leak, less the flux that went before, and plus
/// what the rising downstream pressure held back. Signals and rates are in the signal's own unit.
/// </summary>
internal sealed class Breakthrough
{
    private const int MostIterations = 30;

    private readonly PermeationLog log;
    private readonly double[] rise;

    /// <param name="step">The study's step.</param>
    /// <param name="log">The readings.</param>
    /// <param name="end">Where those of this feed end.</param>
    /// <param name="start">When the feed came, in s.</param>
    /// <param name="leak">The rise per second with no feed.</param>
    /// <param name="before">The breakthrough whose steady state it starts from, if any.</param>
    public Breakthrough(StepContext step, PermeationLog log, int end, double start, double leak, Breakthrough? before)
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

        var earlierRate = before is null ? 0 : before.RateAgainst(rise[0]);
        var sense = before?.FeedMPa > FeedIn(new Interval(start + Times[^1] / 2, start + Times[^1])) ? -1 : 1;
        Conductance = before?.Conductance ?? 0;
        for (var iteration = 1; ; iteration++)
        {
            var heldBack = HeldBack(Lag?.Lag ?? 0);
            Signal = [.. rise.Select((value, i) => sense * (log.IsPressureRise ? value + heldBack[i] - earlierRate * Times[i] : value))];
            Lag = new LagAnalysis(Times, Signal, !log.IsPressureRise, window, baseline);
            FeedMPa = FeedIn(Window);
            Rate = earlierRate + sense * Lag.Line.Slope;
            DownstreamAtStart = sense * Lag.Baseline;
            if (!log.IsPressureRise || Drive(DownstreamAtStart) is not { } drive)
                break;
            if (!(drive > rise[Array.FindLastIndex(Times, time => time <= Lag.Window.To)] - rise[0]))
                throw new NoSolutionException("the upstream pressure is not above the downstream one");
            var isSettled = Math.Abs(Rate / drive - Conductance) <= 1e-7 * Conductance;
            Conductance = Rate / drive;
            if (isSettled || iteration == MostIterations)
                break;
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
            var text = Invariant($"The window starts at {Lag.Window.From / Lag.Lag:F1} lags. ");
            yield return Notice.Warning(
                NoticeCodes.NotSettled,
                text + "Before about 3 the flux still rises, so lag and permeability come out too low."
            );
        }

        if (Lag.Drift is { } drift && Math.Abs(drift) > 0.01)
        {
            var text = Invariant($"The signal drifts: late in the run the flux differs by {100 * drift:F1} % from the window's. ");
            yield return Notice.Warning(NoticeCodes.NotSettled, text + "A later 'window' gives another lag.");
        }
    }

    private double? Drive(double downstream) => FeedMPa is { } feed ? Unit.Parse("MPa").Convert(feed, log.Signal.Unit) - downstream : null;

    private double RateAgainst(double downstream) => Conductance == 0 ? Rate : Conductance * Drive(downstream)!.Value;

    /// <summary>
    /// A downstream rise p sends gas back into the film. With x^2 = 6 lag s, its transform is k p x coth(x) / s, and
    /// x coth(x) = 1 + x^2/3 - x^4/45 gives k (integral of p + 2 lag p - 0.8 lag^2 dp/dt).
    /// </summary>
    private double[] HeldBack(double lag)
    {
        var heldBack = new double[Times.Length];
        var integral = 0.0;
        for (var i = 1; i < Times.Length && Conductance > 0; i++)
        {
            integral += (Times[i] - Times[i - 1]) * ((rise[i] + rise[i - 1]) / 2 - rise[0]);

            // The last two terms are the rise as it was 0.4 lags ago, which needs no derivative of noisy readings.
            heldBack[i] = Conductance * (integral + 2 * lag * (RiseAt(Times[i] - 0.4 * lag) - rise[0]));
        }

        return heldBack;
    }

    private double RiseAt(double time)
    {
        var found = Array.BinarySearch(Times, time);
        if (found >= 0 || ~found == 0)
            return rise[Math.Max(found, 0)];
        var after = ~found;
        return double.Lerp(rise[after - 1], rise[after], (time - Times[after - 1]) / (Times[after] - Times[after - 1]));
    }
}
