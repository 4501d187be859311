using static System.FormattableString;

namespace PolySorb.RawSignals;

/// <summary>
/// The readings at one pressure (MPa) or activity and one temperature (K, or NaN), and the range of times (s) in which the step
/// to it was made.
/// </summary>
internal sealed record LoggedStep(Trace Trace, Interval Start, double Level, double Temperature)
{
    private const double SteadyKelvins = 2;

    /// <summary>The times of the bad readings, which are not in the trace.</summary>
    public IReadOnlyList<double> SetAside { get; init; } = [];

    /// <summary>A sudden, lasting change of the signal.</summary>
    public (double Time, double Size)? Jump { get; init; }

    /// <summary>The range of its logged temperatures.</summary>
    public Interval? Temperatures { get; init; }

    public double Duration => Trace.Times[^1] - Trace.Times[0];

    /// <summary>The mean of the last tenth of the time.</summary>
    public double LastValue => Mean(0.9, 1);

    /// <summary>Whether the second half of the time adds nothing that stands out from the noise.</summary>
    public bool HasSettled
    {
        get
        {
            if (Trace.Count < 10)
                return false;
            var late = Trace.Values[(Trace.Count / 2)..];
            var noise = late.Skip(1).Zip(late, (after, before) => Math.Abs(after - before)).Average();
            return Math.Abs(LastValue - Mean(0.4, 0.6)) <= 2 * noise;
        }
    }

    /// <summary>How far the signal would still move in some more seconds if it kept slowing as it does; zero within the noise.</summary>
    public double ChangeToCome(double seconds)
    {
        var lastQuarter = Line(0.75, 1);
        var last = lastQuarter is not null && IsSloped(lastQuarter) ? lastQuarter : Line(0.5, 1);
        if (last is null || !IsSloped(last))
            return 0;
        var slowing = Line(0.5, 0.75) is { } before && lastQuarter is not null ? lastQuarter.Slope / before.Slope : 1;
        var timeConstant = slowing < 1 ? 0.25 * Duration / -Math.Log(Math.Max(slowing, 1e-9)) : double.PositiveInfinity;
        return last.Slope * Math.Min(seconds, timeConstant) * Math.Exp(-(Trace.Times[^1] - last.MeanX) / timeConstant);

        static bool IsSloped(StraightLine line) => Math.Abs(line.Slope) > 5 * line.SlopeError;
    }

    /// <summary>What its readings show to be amiss, whatever the law.</summary>
    public IEnumerable<Notice> Faults(StepContext step, DataQuantity signal)
    {
        if (Jump is var (time, size))
        {
            yield return Notice.Warning(
                NoticeCodes.Jump,
                $"The signal jumps by {step.Format(signal.Name, signal.Unit, size)} at {step.Format("time", "s", time)}, "
                    + "perhaps because the instrument was knocked. "
                    + "The jump is counted as sorption; if it is not, subtract it from the later readings."
            );
        }

        if (Temperatures is var (coldest, warmest) && warmest - coldest > SteadyKelvins)
        {
            var text =
                Invariant($"The temperature changes by {warmest - coldest:F1} K during the step, ")
                    + "but the fit assumes a constant temperature. ";
            yield return Notice
                .Warning(NoticeCodes.NotSettled, text + "Use \"where\" to keep a part at constant temperature.")
                .About("temperature", warmest - coldest);
        }
    }

    private List<int> Within(double fromShare, double toShare)
    {
        var times = new Interval(Trace.Times[0] + fromShare * Duration, Trace.Times[^1] - (1 - toShare) * Duration);
        return [.. Enumerable.Range(0, Trace.Count).Where(i => times.Contains(Trace.Times[i]))];
    }

    private StraightLine? Line(double fromShare, double toShare) =>
        Within(fromShare, toShare) is { Count: >= 4 } inside
            ? StraightLine.Fit(inside.ConvertAll(i => Trace.Times[i]), inside.ConvertAll(i => Trace.Values[i]))
            : null;

    private double Mean(double fromShare, double toShare)
    {
        var inside = Within(fromShare, toShare);
        return inside.Sum(i => Trace.Values[i] * Trace.Weights[i]) / inside.Sum(i => Trace.Weights[i]);
    }
}
