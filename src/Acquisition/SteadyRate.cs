namespace PolySorb.Acquisition;

/// <summary>Watches a step's readings for its criterion. The window is a ring of bucket means, so memory is flat.</summary>
internal sealed class SteadyRate(Criterion criterion, double start)
{
    public const int Buckets = 12;

    private readonly Queue<(double Time, double Value)> means = new();
    private (long Index, double Time, double Value, int Count) open;

    public Criterion Criterion => criterion;

    public bool IsMet { get; private set; }

    public void Add(double time, double value)
    {
        if (time < start)
            return;
        if (criterion.Range is { } range)
        {
            IsMet = range.Contains(value);
            return;
        }

        var index = (long)((time - start) / criterion.Window * Buckets);
        if (index > open.Index && open.Count > 0)
        {
            means.Enqueue((open.Time / open.Count, open.Value / open.Count));
            while (means.Count > 0 && means.Peek().Time < time - criterion.Window)
                means.Dequeue();

            // A gap in the readings is no evidence of a steady mass.
            IsMet = index >= Buckets && means.Count >= Buckets - 2 && IsLevel();
            open = default;
        }

        open = (index, open.Time + time, open.Value + value, open.Count + 1);
    }

    private bool IsLevel()
    {
        var line = StraightLine.Fit([.. means.Select(mean => mean.Time)], [.. means.Select(mean => mean.Value)]);
        return Math.Abs(line.Slope) <= criterion.Rate * (criterion.IsRelative ? Math.Abs(line.MeanY) : 1);
    }
}
