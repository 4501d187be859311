using MathNet.Numerics.Statistics;

namespace PolySorb.RawSignals;

/// <summary>Finds single bad readings and sudden jumps in a signal that is smooth or rises in steps. It assumes no law.</summary>
internal static class Glitches
{
    private const int FewestReadings = 7,
        MostSampled = 10_000;
    private const double NoiseWidths = 8;

    /// <summary>The standard deviation of a reading, from second differences, so that neither a trend nor a glitch counts.</summary>
    public static double Noise(ReadOnlySpan<double> values)
    {
        var bends = new List<double>();
        var resolution = double.PositiveInfinity;
        for (var i = 2; i < values.Length; i += 1 + values.Length / MostSampled)
        {
            bends.Add(Math.Abs(values[i] - 2 * values[i - 1] + values[i - 2]));
            if (values[i] != values[i - 1])
                resolution = Math.Min(resolution, Math.Abs(values[i] - values[i - 1]));
        }

        // A signal that mostly stands still on its last digit is as noisy as its rounding.
        var moves = bends.Count(bend => bend > 0);
        var rounding = moves > FewestReadings ? resolution / Math.Sqrt(12) : 0;
        return bends.Count == 0 ? 0 : Math.Max(bends.Median() / (0.6745 * Math.Sqrt(6)), rounding);
    }

    /// <summary>From the lowest to the highest value, whatever single readings do.</summary>
    public static double Range(ReadOnlySpan<double> values)
    {
        var lowest = double.PositiveInfinity;
        var highest = double.NegativeInfinity;
        for (var i = 1; i < values.Length - 1; i++)
        {
            var smooth = MedianAround(values, i);
            lowest = Math.Min(lowest, smooth);
            highest = Math.Max(highest, smooth);
        }

        return Math.Max(0, highest - lowest);
    }

    /// <summary>The readings, one or two in a row, that leave their neighbours by more than the noise and than what is harmless.</summary>
    public static List<int> Spikes(ReadOnlySpan<double> values, double harmless)
    {
        var spikes = new List<int>();
        if (values.Length < FewestReadings)
            return spikes;
        var limit = Math.Max(NoiseWidths * Noise(values), harmless);
        var departures = new double[values.Length];
        for (var i = 1; i < values.Length - 1; i++)
            departures[i] = values[i] - MedianAround(values, i);
        if (Math.Abs(values[^1] - values[^2]) > limit + 5 * LargestMove(values[^5..^1]))
            departures[^1] = values[^1] - values[^2];

        // A transient begins steeply, so the first reading is plainly wrong only if it lies the other way.
        var trend = MedianAround(values, values.Length - 3) - MedianAround(values, 2);
        if (Math.Abs(trend) > limit && (values[0] - values[1]) * trend > 0 && (values[0] - values[2]) * trend > 0)
            departures[0] = values[0] - values[1];

        for (var i = 0; i < values.Length; i++)
        {
            // On a slope, a spike also shifts the medians of its neighbours a little, the other way.
            var largest =
                Math.Abs(departures[i]) > limit ? departures[Math.Max(0, i - 2)..Math.Min(values.Length, i + 3)].MaxBy(Math.Abs) : 0;
            if (largest != 0 && departures[i] / largest > 0.5)
                spikes.Add(i);
        }

        return spikes;
    }

    /// <summary>The median of a reading and up to two neighbours on each side. A signal that only rises or falls is its own.</summary>
    public static double MedianAround(ReadOnlySpan<double> values, int index)
    {
        var reach = Math.Min(2, Math.Min(index, values.Length - 1 - index));
        Span<double> window = stackalloc double[2 * reach + 1];
        values.Slice(index - reach, window.Length).CopyTo(window);
        window.Sort();
        return window[reach];
    }

    /// <summary>The largest change from one reading to the next that is far steeper than those beside it; null if none matters.</summary>
    public static (double Time, double Size)? Jump(double[] times, double[] values, double harmless)
    {
        (double Time, double Size)? largest = null;
        var limit = Math.Max(NoiseWidths * Math.Sqrt(2) * Noise(values), harmless);
        double Rate(int i) => Math.Abs(values[i] - values[i - 1]) / (times[i] - times[i - 1]);
        for (var i = 3; i < values.Length - 1; i++)
        {
            var size = values[i] - values[i - 1];
            var expected = Math.Max(Rate(i - 1), Rate(i + 1)) * (times[i] - times[i - 1]);
            if (Math.Abs(size) > limit + 5 * expected && Math.Abs(size) > Math.Abs(largest?.Size ?? 0))
                largest = (times[i], size);
        }

        return largest;
    }

    private static double LargestMove(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        for (var i = 1; i < values.Length; i++)
            largest = Math.Max(largest, Math.Abs(values[i] - values[i - 1]));
        return largest;
    }
}
