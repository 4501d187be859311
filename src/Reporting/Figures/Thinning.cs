namespace PolySorb.Reporting;

/// <summary>Picks the points of a long series that decide how it looks.</summary>
internal static class Thinning
{
    private const int PointsOfAStretch = 4;

    /// <summary>Indices in order: both ends and, of each stretch, the extremes of every coordinate and one gap if it has any.</summary>
    public static List<int> Indices(Series series, int wanted)
    {
        var count = Math.Min(series.X.Count, series.Y.Count);
        if (count <= wanted)
            return [.. Enumerable.Range(0, count)];
        var kept = new HashSet<int> { 0, count - 1 };
        var stretch = count / (wanted / PointsOfAStretch) + 1;
        for (var start = 0; start < count; start += stretch)
        {
            var end = Math.Min(start + stretch, count);
            KeepExtremes(series.X, start, end, kept);
            KeepExtremes(series.Y, start, end, kept);
            if (series.Low is { } low)
                KeepExtremes(low, start, Math.Min(end, low.Count), kept);
            if (series.High is { } high)
                KeepExtremes(high, start, Math.Min(end, high.Count), kept);
        }

        return [.. kept.Order()];
    }

    private static void KeepExtremes(IReadOnlyList<double> values, int start, int end, HashSet<int> kept)
    {
        var least = -1;
        var greatest = -1;
        var gap = -1;
        for (var at = start; at < end; at++)
        {
            var value = values[at];
            if (!double.IsFinite(value))
            {
                gap = at;
                continue;
            }

            if (least < 0 || value < values[least])
                least = at;
            if (greatest < 0 || value > values[greatest])
                greatest = at;
        }

        if (least >= 0)
            kept.UnionWith([least, greatest]);
        if (gap >= 0)
            kept.Add(gap);
    }
}
