using MathNet.Numerics.Statistics;

namespace PolySorb.RawSignals;

/// <summary>The readings at one feed pressure, up to but not including End.</summary>
/// <param name="First">Where they begin, with any that were taken without feed just before.</param>
/// <param name="End">Where they end.</param>
/// <param name="Start">The times (s) between which the feed came; null where the log does not show that.</param>
/// <param name="FollowsFeed">Whether the film was in a steady state under another feed until then.</param>
internal sealed record FeedStep(int First, int End, Interval? Start, bool FollowsFeed);

/// <summary>The columns of a permeation run, split at the changes of its feed.</summary>
internal sealed class PermeationLog
{
    private static readonly string[] FeedWords = ["feed", "up", "high", "retentate"];

    private readonly IReadOnlyList<int> rows;
    private readonly double[] feeds = [];

    public PermeationLog(StepContext step, DataSet data)
    {
        var clock = data.Require(DataQuantities.Time);
        Thermometer = data.Find(DataQuantities.Temperature);
        var named = TimeSeries.Named(data, step.Settings[TimeSeries.Signal]);
        var others = TimeSeries.Others(data, clock, Thermometer, named);
        var gauges = others.FindAll(column => IsIn(column, "MPa"));
        Feed = gauges.Find(column => FeedWords.Any(word => column.Heading.Contains(word, StringComparison.OrdinalIgnoreCase)));
        double Median(DataColumn gauge) => gauge.Unit.Convert(gauge.Values.Where(double.IsFinite).Median(), Unit.Parse("MPa"));
        if (named is not null && IsIn(named, "MPa"))
            gauges.Add(named);
        if (Feed is null && gauges.Count == 2 && gauges.MaxBy(Median) != named)
            Feed = gauges.MaxBy(Median);
        Flow = others.Find(column => IsIn(column, "sccm") || IsIn(column, "mL/min"));
        var candidates = others.FindAll(column => column != Feed && column != Flow);
        Signal = named ?? TimeSeries.TheOnly(data, candidates);
        rows = TimeSeries.Rows(data, clock, Signal);
        Times = clock.At(rows);
        Values = Plateaus.Mended(Signal.At(rows));
        SetAside = [.. Enumerable.Range(0, rows.Count).Where(i => Values[i] != Signal.Values[rows[i]]).Select(i => Times[i])];
        if (Feed is not null && TimeSeries.WithoutGaps(Feed.At(rows)) is { } logged)
            feeds = Plateaus.Mended(Array.ConvertAll(logged, value => Feed.Unit.Convert(value, Unit.Parse("MPa"))));
        Steps = Split();
    }

    public DataColumn Signal { get; }

    public DataColumn? Feed { get; }

    public DataColumn? Flow { get; }

    public DataColumn? Thermometer { get; }

    /// <summary>In s.</summary>
    public double[] Times { get; }

    /// <summary>In the signal's own unit.</summary>
    public double[] Values { get; }

    /// <summary>The times of the single bad readings, for which their neighbours stand in.</summary>
    public IReadOnlyList<double> SetAside { get; }

    public IReadOnlyList<FeedStep> Steps { get; }

    public bool IsPressureRise => IsIn(Signal, "MPa");

    public static bool IsIn(DataColumn column, string unit) => column.Unit.ConvertsTo(Unit.Parse(unit));

    /// <summary>A column's mean over some times (s); null where it has no value there.</summary>
    public double? Mean(DataColumn? column, Interval times, string unit)
    {
        if (column is null)
            return null;
        var inside = Enumerable.Range(0, rows.Count).Where(i => times.Contains(Times[i]));
        if (column == Feed && feeds.Length > 0)
            return Unit.Parse("MPa").Convert(inside.Average(i => feeds[i]), Unit.Parse(unit));
        var known = inside.Select(i => column.Values[rows[i]]).Where(double.IsFinite).ToList();
        return known.Count > 0 ? Unit.Parse(column.Quantity.Unit).Convert(known.Average(), Unit.Parse(unit)) : null;
    }

    private List<FeedStep> Split()
    {
        // A regulator creeps, and that is no step.
        var found = feeds.Length == 0 ? [] : Plateaus.Find(Times, feeds);
        var plateaus = new List<Plateau>();
        foreach (var (k, plateau) in found.Index())
        {
            if (k > 0 && Math.Abs(plateau.Level - found[k - 1].Level) <= 0.1 * Math.Max(plateau.Level, found[k - 1].Level))
                plateaus[^1] = plateaus[^1].JoinedTo(plateau);
            else
                plateaus.Add(plateau);
        }

        // A gauge that reads zero in the open air has no feed at that reading.
        var highest = plateaus.Select(plateau => plateau.Level).DefaultIfEmpty().Max();
        var gaugeZero = Feed?.Unit.Convert(0, Unit.Parse("MPa")) ?? 0;
        var isIdleAtFirst = plateaus is [var opening, var next, ..] && IsIdle(opening, next);
        bool IsOff(Plateau plateau) =>
            plateau.Level <= 0.01 * highest
            || Math.Abs(plateau.Level - gaugeZero) <= 0.05 * gaugeZero
            || (isIdleAtFirst && plateau == plateaus[0]);
        var steps = new List<FeedStep>();
        foreach (var (k, plateau) in plateaus.Index().Where(entry => !IsOff(entry.Item)))
        {
            var end = k == plateaus.Count - 1 ? Times.Length : plateau.End;
            if (k == 0)
            {
                var isLoggedFromBelow = plateau.First > 0 && feeds[0] < 0.5 * plateau.Level;
                steps.Add(new FeedStep(0, end, isLoggedFromBelow ? Arrival(new Plateau(0, 1, 0), plateau) : null, FollowsFeed: false));
                continue;
            }

            var before = plateaus[k - 1];
            var followsFeed = !IsOff(before);

            // After an earlier feed, the film needs the first half of the pause to empty.
            var firstOfPause = k == 1 ? 0 : (before.First + before.End) / 2;
            steps.Add(new FeedStep(followsFeed ? before.End - 1 : firstOfPause, end, Arrival(before, plateau), followsFeed));
        }

        return steps.Count > 0 ? steps : [new FeedStep(0, Times.Length, null, FollowsFeed: false)];
    }

    /// <summary>An opening feed of air or purge gas brings far less of a breakthrough than its pressure would.</summary>
    private bool IsIdle(Plateau opening, Plateau next)
    {
        double Breakthrough(Plateau plateau)
        {
            var late = ((plateau.First + plateau.End) / 2)..plateau.End;
            var level = IsPressureRise ? StraightLine.Fit(Times[late], Values[late]).At(Times[plateau.First]) : Values[late].Average();
            return Math.Abs(level - Values[plateau.First]);
        }

        return next.Level > opening.Level
            && !(Breakthrough(opening) > 0.2 * Breakthrough(next) * opening.Level / (next.Level - opening.Level));
    }

    /// <summary>A ramp delays the asymptote by the area above it, which the readings bound from both sides.</summary>
    private Interval Arrival(Plateau before, Plateau after)
    {
        double Missing(int i) => Math.Clamp((after.Level - feeds[i]) / (after.Level - before.Level), 0, 1);
        var earliest = Times[before.End - 1];
        var latest = earliest;
        for (var i = before.End; i <= after.First; i++)
        {
            earliest += Math.Min(Missing(i - 1), Missing(i)) * (Times[i] - Times[i - 1]);
            latest += Math.Max(Missing(i - 1), Missing(i)) * (Times[i] - Times[i - 1]);
        }

        return new Interval(earliest, latest);
    }
}
