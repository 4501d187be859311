using MathNet.Numerics.Statistics;

namespace PolySorb.RawSignals;

/// <summary>Rows from First up to, but not including, End: a ramp, or a plateau that was stepped to at some time after Start (s).</summary>
internal sealed record Segment(int First, int End, double Start, double Level, bool IsRamp = false)
{
    /// <summary>In vacuum, or in a dry stream.</summary>
    public bool IsDry { get; init; }

    public IEnumerable<int> Rows => Enumerable.Range(First, End - First);
}

/// <summary>Splits a log into its steps.</summary>
internal static class Segments
{
    public static List<Segment> FromPlateaus(double[] times, double[] levels)
    {
        var segments = new List<Segment>();
        foreach (var plateau in Plateaus.Find(times, levels))
        {
            // A log that opens with gas was begun within a reading of its step.
            var start = segments.Count > 0 ? times[segments[^1].End - 1] : times[plateau.First] - (times[1] - times[0]);
            segments.Add(new Segment(plateau.First, plateau.End, start, plateau.Level));
        }

        return segments;
    }

    public static List<Segment> FromJournal(double[] starts, string[] kinds, double[] levels)
    {
        var segments = new List<Segment>();
        foreach (var rows in Enumerable.Range(0, starts.Length).GroupBy(row => starts[row]))
        {
            var first = rows.First();
            var end = rows.Last() + 1;
            var late = levels[((first + end) / 2)..end];
            var level = late.Median();
            var isRamp = kinds[first] == "ramp";

            // A step's plateau begins once the pressure has made 99 % of its way.
            var reach = 0.01 * Math.Abs(level - levels[Math.Max(0, first - 1)]) + 3 * late.Select(each => Math.Abs(each - level)).Median();
            var arrived = isRamp ? first : rows.First(row => Math.Abs(levels[row] - level) <= reach || row == end - 1);
            segments.Add(new Segment(arrived, end, rows.Key, level, isRamp));
        }

        return segments;
    }
}
