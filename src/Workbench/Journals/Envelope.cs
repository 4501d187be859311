namespace PolySorb.Workbench;

/// <summary>
/// One instrument's readings in a fixed number of bins. Each keeps its lowest and its highest reading, so that no spike is lost however
/// long the run.
/// </summary>
/// <param name="window">How many of the latest seconds it keeps; null for all, for which the bins grow.</param>
internal sealed class Envelope(double? window)
{
    private const int Size = 450;

    private readonly SortedList<long, Bin> bins = [];
    private double width = window / Size ?? 0.01;

    /// <summary>A value that is NaN marks a gap.</summary>
    public void Add(double seconds, double value)
    {
        Merge(new Bin((seconds, value), (seconds, value), double.IsNaN(value) ? seconds : double.NaN));
        if (window is not null)
        {
            while (bins.GetKeyAtIndex(0) < bins.GetKeyAtIndex(bins.Count - 1) - Size)
                bins.RemoveAt(0);
        }

        while (bins.Count > Size + 1)
        {
            width *= 2;
            List<Bin> finer = [.. bins.Values];
            bins.Clear();
            finer.ForEach(Merge);
        }
    }

    /// <summary>In the order of time, with NaN at each gap.</summary>
    public List<(double Seconds, double Value)> Points() =>
        [
            .. bins.Values.SelectMany(bin =>
                new[] { bin.Lowest, bin.Highest, (bin.Gap, double.NaN) }
                    .Where(point => !double.IsNaN(point.Item1))
                    .Distinct()
                    .OrderBy(point => point.Item1)
            ),
        ];

    private void Merge(Bin next)
    {
        var key = (long)Math.Floor(next.Lowest.Seconds / width);
        var at = bins.Count > 0 && bins.GetKeyAtIndex(bins.Count - 1) == key ? bins.Count - 1 : bins.IndexOfKey(key);
        if (at < 0)
        {
            bins.Add(key, next);
            return;
        }

        var old = bins.GetValueAtIndex(at);
        var lowest = next.Lowest.Value < old.Lowest.Value || double.IsNaN(old.Lowest.Value) ? next.Lowest : old.Lowest;
        var highest = next.Highest.Value > old.Highest.Value || double.IsNaN(old.Highest.Value) ? next.Highest : old.Highest;
        bins.SetValueAtIndex(at, new Bin(lowest, highest, double.IsNaN(old.Gap) ? next.Gap : old.Gap));
    }

    private readonly record struct Bin((double Seconds, double Value) Lowest, (double Seconds, double Value) Highest, double Gap);
}
