namespace PolySorb.RawSignals;

/// <summary>
/// The readings at one pressure (MPa) and temperature (K, or NaN), and the range of times (s) in which the step to it was made.
/// </summary>
internal sealed record LoggedStep(Trace Trace, Interval Start, double Pressure, double Temperature)
{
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

    private double Mean(double fromShare, double toShare)
    {
        var times = new Interval(
            double.Lerp(Trace.Times[0], Trace.Times[^1], fromShare),
            Trace.Times[^1] - (1 - toShare) * (Trace.Times[^1] - Trace.Times[0])
        );
        var inside = Enumerable.Range(0, Trace.Count).Where(i => times.Contains(Trace.Times[i])).ToList();
        return inside.Sum(i => Trace.Values[i] * Trace.Weights[i]) / inside.Sum(i => Trace.Weights[i]);
    }
}
