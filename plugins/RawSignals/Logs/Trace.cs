namespace PolySorb.RawSignals;

/// <summary>A signal against rising time (s). A weight is the number of readings that a point is the mean of.</summary>
internal sealed record Trace(double[] Times, double[] Values, double[] Weights)
{
    private const int MostPoints = 2000;

    public int Count => Times.Length;

    public Trace Without(int index)
    {
        double[] Rest(double[] all) => [.. all.AsSpan(0, index), .. all.AsSpan(index + 1)];
        return new Trace(Rest(Times), Rest(Values), Rest(Weights));
    }

    /// <summary>A long record is averaged in bins that are even in the square root of time, where the curve is nearly straight.</summary>
    public static Trace Of(int count, Func<int, (double Time, double Value)> at)
    {
        if (count <= MostPoints)
            return new Trace(
                [.. Enumerable.Range(0, count).Select(i => at(i).Time)],
                [.. Enumerable.Range(0, count).Select(i => at(i).Value)],
                [.. Enumerable.Repeat(1.0, count)]
            );
        var first = at(0).Time;
        var span = at(count - 1).Time - first;
        var bins = new (double Time, double Value, double Count)[MostPoints];
        for (var i = 0; i < count; i++)
        {
            var (time, value) = at(i);
            ref var bin = ref bins[Math.Min(MostPoints - 1, (int)(MostPoints * Math.Sqrt((time - first) / span)))];
            bin = (bin.Time + time, bin.Value + value, bin.Count + 1);
        }

        var filled = Array.FindAll(bins, bin => bin.Count > 0);
        return new Trace(
            Array.ConvertAll(filled, bin => bin.Time / bin.Count),
            Array.ConvertAll(filled, bin => bin.Value / bin.Count),
            Array.ConvertAll(filled, bin => bin.Count)
        );
    }
}
