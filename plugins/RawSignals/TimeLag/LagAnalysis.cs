namespace PolySorb.RawSignals;

/// <summary>
/// The asymptote of what has permeated. The steady window is four to eight lags, found by iteration: Fick's law is
/// steady there to a fraction of a percent, and a later window would turn an instrument's slow drift into lag.
/// </summary>
internal sealed class LagAnalysis
{
    /// <summary>Until then, the flux is below a thousandth of its steady value.</summary>
    public const double BaselineLags = 0.15;

    private const double WindowStartLags = 4,
        WindowEndLags = 8;
    private const int Iterations = 40;

    private readonly double[] times;

    /// <summary>Times count from the moment the gas was let in. A rate is integrated; a pressure already is an amount.</summary>
    public LagAnalysis(double[] times, double[] signal, bool isRate, Interval? window, double? baseline)
    {
        this.times = times;
        Window = window ?? new Interval(times[^1] / 2, times[^1]);
        Baseline = baseline ?? signal[0];
        for (var iteration = 1; ; iteration++)
        {
            Amounts = isRate ? Integrate(signal) : Array.ConvertAll(signal, value => value - Baseline);
            Line = Through(Window)
                ?? throw new NoSolutionException(
                    "the steady window contains fewer than three readings; measure for longer, or give a wider 'window'"
                );
            if (!(Line.Slope > 0 && Lag > 0))
                throw new NoSolutionException(
                    "the signal does not rise to a steady state after a time lag; check the 'signal' and the 'start'"
                );
            if (iteration == Iterations)
                break;

            var early = signal.Where((_, i) => i == 0 || times[i] <= BaselineLags * Lag);
            var next = new Interval(Math.Min(WindowStartLags * Lag, 0.7 * times[^1]), Math.Min(WindowEndLags * Lag, times[^1]));
            while (Through(next) is null && next.To < times[^1])
                next = next with { To = Math.Min(1.5 * next.To, times[^1]) };
            var nextBaseline = baseline ?? early.Average();
            if ((window ?? next) == Window && nextBaseline == Baseline)
                break;
            Window = window ?? next;
            Baseline = nextBaseline;
        }
    }

    public Interval Window { get; }

    public double Baseline { get; }

    /// <summary>The signal above its baseline, or the integral of that.</summary>
    public double[] Amounts { get; }

    public StraightLine Line { get; }

    public double Lag => Line.Zero;

    /// <summary>By how much the last quarter of the run is steeper than the window; null where that is no later.</summary>
    public double? Drift =>
        0.75 * times[^1] > Window.To ? Through(new Interval(0.75 * times[^1], times[^1]))?.Slope / Line.Slope - 1 : null;

    private StraightLine? Through(Interval range)
    {
        var first = Array.FindIndex(times, time => time >= range.From);
        var end = Array.FindLastIndex(times, time => time <= range.To) + 1;
        return first >= 0 && end - first >= 3 ? StraightLine.Fit(times[first..end], Amounts[first..end]) : null;
    }

    private double[] Integrate(double[] rate)
    {
        var amounts = new double[rate.Length];
        for (var i = 1; i < rate.Length; i++)
            amounts[i] = amounts[i - 1] + (times[i] - times[i - 1]) * ((rate[i] + rate[i - 1]) / 2 - Baseline);
        return amounts;
    }
}
