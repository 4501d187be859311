using static System.FormattableString;

namespace PolySorb.RawSignals;

/// <summary>Settles the start and the leak of one feed step, from the study, the readings before it, or the curve's shape.</summary>
internal sealed class BreakthroughSearch(
    StepContext step,
    PermeationLog log,
    FeedStep feed,
    Breakthrough? before,
    ILeastSquaresFitter fitter
)
{
    /// <summary>The shares of the lag and of the flux below which an error does not matter.</summary>
    private const double SmallShift = 0.05,
        SmallLeak = 0.005;

    private readonly double? statedStart = step.Settings[LagSettings.Start]?.Quantity("s");
    private readonly double? statedLeak = StatedLeak(step, log);

    public List<Notice> Notices { get; } = [];

    /// <summary>In the signal's unit per second.</summary>
    public static double? StatedLeak(StepContext step, PermeationLog log)
    {
        if (step.Settings[LagSettings.Leak] is not { } leak)
            return null;
        return log.IsPressureRise
            ? Unit.Parse("MPa").ConvertDifference(leak.Quantity("MPa/s"), log.Signal.Unit)
            : throw leak.Error("'leak' can only be used with a pressure rise; give the background of a sweep-gas signal as 'baseline'");
    }

    public Breakthrough Find()
    {
        var start = statedStart ?? (feed.Start is var (earliest, latest) ? (earliest + latest) / 2 : Math.Max(0, log.Times[feed.First]));
        var end = EndBeforePumping(start);
        var inherited = feed.FollowsFeed ? before : null;
        Breakthrough From(double from, double leak, double? trueLag = null) => new(step, log, end, from, leak, inherited, trueLag);

        var knownLeak = statedLeak ?? inherited?.Leak ?? (log.IsPressureRise ? null : 0);
        var quiet = knownLeak is null ? LineUntil(feed.Start?.From ?? start, start) : null;
        var leak = knownLeak ?? SlopeOf(quiet);
        var first = From(start, leak);
        var shape = ShapeOf(first);
        var isInferred = knownLeak is null && quiet is null;
        bool IsLeak(double rate, double error) => rate > SmallLeak * first.Rate && rate > 3 * error;
        var seemsToLeak = isInferred && IsLeak(shape.Leak, shape.LeakError);
        if (log.IsPressureRise && shape.HasConverged && (seemsToLeak || Math.Abs(shape.Start) > SmallShift * first.Lag.Lag))
        {
            // The correction for the downstream pressure depends on both the leak and the lag, so the shape is judged again.
            var again = From(start, seemsToLeak ? shape.Leak : leak, shape.Lag);
            if (ShapeOf(again) is { Describes: true } better)
            {
                var whole = again.Leak + better.Leak;
                if (isInferred)
                    leak = IsLeak(whole, better.LeakError) ? whole : 0;
                first = again;
                shape = better;
            }
        }

        if (statedStart is null)
            start = feed.Start is { } logged ? WithinLogged(logged, first, shape) : FromShape(first, shape);
        if (isInferred && !shape.Describes && LineUntil(start + LagAnalysis.BaselineLags * first.Lag.Lag, start) is { } early)
            leak = IsLeak(early.Slope, early.SlopeError) ? early.Slope : 0;

        var found = From(start, leak);
        if (knownLeak is null)
            ExplainLeak(found, quiet);
        Notices.AddRange(found.Notices());
        return found;
    }

    private static double SlopeOf(StraightLine? line) => line is not null && Math.Abs(line.Slope) > 3 * line.SlopeError ? line.Slope : 0;

    private FickianBreakthrough ShapeOf(Breakthrough run)
    {
        var count = Array.FindLastIndex(run.Times, time => time <= run.Lag.Window.To) + 1;
        return new FickianBreakthrough(Trace.Of(count, i => (run.Times[i], run.Signal[i])), run.Lag, !log.IsPressureRise, fitter);
    }

    private bool IsPumpedDown(int row, double limit) => log.IsPressureRise && log.Values[row - 1] - log.Values[row] > limit;

    private double SmallestPumping()
    {
        var values = log.Values.AsSpan(feed.First..feed.End);
        return Math.Max(0.05 * Glitches.Range(values), 12 * Glitches.Noise(values));
    }

    /// <summary>What follows an emptying of the downstream volume is not on the same line.</summary>
    private int EndBeforePumping(double start)
    {
        var limit = SmallestPumping();
        var first = Math.Max(feed.First, Array.FindIndex(log.Times, time => time >= start));
        for (var row = first + 1; row < feed.End; row++)
        {
            if (!IsPumpedDown(row, limit))
                continue;
            Notices.Add(
                Notice.Note(NoticeCodes.Method, $"The downstream pressure falls at {Time(log.Times[row])}; later readings are not used.")
            );
            return row;
        }

        return feed.End;
    }

    /// <summary>Through the readings since the downstream volume was last pumped; null with too few.</summary>
    private StraightLine? LineUntil(double time, double start)
    {
        var limit = SmallestPumping();
        var end = Math.Min(feed.End, Array.FindLastIndex(log.Times, each => each <= time) + 1);
        var first = Math.Max(feed.First, end - 1);
        while (first > feed.First && !IsPumpedDown(first, limit))
            first--;
        if (time <= start && end > first)
            first += LeakTest.Beginning(log.Times[first..end], log.Values[first..end]);
        var line = end - first >= 4 ? StraightLine.Fit(log.Times[first..end], log.Values[first..end]) : null;

        // A volume that is still being pumped shows no leak.
        return line?.Slope < -3 * line?.SlopeError && time <= start ? null : line;
    }

    private double WithinLogged(Interval logged, Breakthrough first, FickianBreakthrough shape)
    {
        var doubt = (logged.To - logged.From) / 2;
        var isSharper =
            shape.Describes && shape.StartError < doubt && Math.Abs(shape.Start) < doubt + 3 * shape.StartError + 0.02 * first.Lag.Lag;
        var start = isSharper ? Math.Clamp(first.Start + shape.Start, logged.From, logged.To) : first.Start;
        var text = $"The log shows that the feed starts at {Time(start)}";
        Notices.Add(
            !isSharper && doubt > SmallShift * first.Lag.Lag
                ? Notice.Warning(
                    NoticeCodes.Assumed,
                    $"{text}, but this time is uncertain by {Time(doubt)}, and so is the time lag. Give 'start' if you know it."
                )
                : Notice.Note(NoticeCodes.Method, $"{text}.")
        );
        return start;
    }

    /// <summary>A diffusivity that rises with the concentration also sharpens the bend, so the shape's start is never certain.</summary>
    private double FromShape(Breakthrough first, FickianBreakthrough shape)
    {
        var lag = first.Lag.Lag;
        var atFirst = $"The gas is assumed to be let in at the first reading, {Time(first.Start)}";
        if (!(Math.Abs(shape.Start) > SmallShift * lag + 3 * shape.StartError && shape.Start < lag))
        {
            if (shape.StartError < SmallShift * lag)
                Notices.Add(Notice.Note(NoticeCodes.Method, $"{atFirst}, and the curve's shape agrees."));
            else if (first.Start == 0)
                Notices.Add(Notice.Note(NoticeCodes.Method, $"{atFirst}."));
            else
                Notices.Add(Notice.Warning(NoticeCodes.Assumed, $"{atFirst}. If that is wrong, give 'start'."));
            return first.Start;
        }

        var start = first.Start + shape.Start;
        var isTaken = shape.Describes && log.Feed is null;
        var text = isTaken
            ? $"The gas is assumed to be let in at {Time(start)}, as found by fitting Fick's law to the curve's shape. "
                + $"Counted from the first reading, the time lag would be {Time(lag)}. "
                + "A diffusivity that changes with the concentration gives a similar shape, so give 'start' if you know it."
            : $"{atFirst}. Fitting Fick's law to the curve's shape gives a start near {Time(start)}, "
                + $"and a time lag of {Time(lag - shape.Start)}. "
                + "Either the start is wrong or the diffusivity is not constant; give 'start'.";
        Notices.Add(Notice.Warning(NoticeCodes.Assumed, text));
        return isTaken ? start : first.Start;
    }

    private void ExplainLeak(Breakthrough found, StraightLine? quiet)
    {
        if (found.Leak == 0)
            return;
        var share = Invariant($"{100 * found.Leak / found.Rate:F1} % of the permeate");
        if (quiet is null)
        {
            var text = $"The pressure rises from the very start, before gas can have crossed the film. That leak, {share}, is subtracted. ";
            Notices.Add(
                Notice.Warning(
                    NoticeCodes.Leak,
                    text + "The film may have a pinhole. If it has none, measure the leak with no feed, and give it as 'leak'."
                )
            );
        }
        else if (quiet.SlopeError > 0.02 * found.Rate)
        {
            var text = Invariant(
                $"A leak of {share} is subtracted, but its error is {100 * quiet.SlopeError / found.Rate:F0} % of the permeate. "
            );
            Notices.Add(Notice.Warning(NoticeCodes.Leak, text + "Log for longer before the start, or give the 'leak'."));
        }
        else
            Notices.Add(Notice.Note(NoticeCodes.Leak, $"The readings before the start show a leak of {share}, which is subtracted."));
    }

    private string Time(double seconds) => step.Format("time", "s", Math.Round(seconds, 1));
}
