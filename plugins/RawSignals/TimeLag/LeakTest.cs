namespace PolySorb.RawSignals;

/// <summary>
/// Finds where a leak test begins in the readings before a run: the pressure is level while the pump is on, and then rises.
/// </summary>
internal static class LeakTest
{
    private const int FewestPoints = 10;

    /// <summary>The number of readings before it; 0 if one line describes them all.</summary>
    public static int Beginning(double[] times, double[] values)
    {
        var back = Trace.Of(times.Length, i => (times[^1] - times[^(i + 1)], values[^(i + 1)]));
        var best = (Count: 0, Squares: double.PositiveInfinity);
        for (var count = FewestPoints; count <= back.Count - FewestPoints; count += 1 + count / 50)
        {
            var squares = Squares(back, ..count) + Squares(back, count..);
            best = squares < best.Squares ? (count, squares) : best;
        }

        if (best.Count == 0)
            return 0;
        var (whole, last) = (Line(back, ..), Line(back, ..best.Count));
        var seconds = back.Times[best.Count - 1];

        // The rise must be far above the scatter, so that the last step of a coarse gauge does not pass for it.
        var rises = -last.Slope * seconds > 10 * Math.Sqrt(best.Squares / back.Count);
        var differs = Math.Abs(last.Slope - whole.Slope) > Math.Max(5 * last.SlopeError, 0.05 * Math.Abs(last.Slope));
        return rises && differs ? Array.FindIndex(times, time => time >= times[^1] - seconds) : 0;
    }

    private static StraightLine Line(Trace trace, Range part) => StraightLine.Fit(trace.Times[part], trace.Values[part]);

    private static double Squares(Trace trace, Range part)
    {
        var count = part.GetOffsetAndLength(trace.Count).Length;
        return Math.Pow(Line(trace, part).MeanYError, 2) * count * (count - 2);
    }
}
