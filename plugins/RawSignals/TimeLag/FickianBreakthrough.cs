namespace PolySorb.RawSignals;

/// <summary>Fick's law fitted to a breakthrough with its start left open. The width of the bend tells the lag, and so the start.</summary>
internal sealed class FickianBreakthrough
{
    private const int StartIndex = 0,
        LeakIndex = 4;

    private readonly ILeastSquaresFit fit;
    private readonly double lag,
        slope;

    /// <param name="trace">The signal against the time since the supposed start.</param>
    /// <param name="asymptote">Its analysis from that start, which gives the scales.</param>
    /// <param name="isRate">Whether the signal is a flux, and no amount.</param>
    /// <param name="fitter">The fitter.</param>
    public FickianBreakthrough(Trace trace, LagAnalysis asymptote, bool isRate, ILeastSquaresFitter fitter)
    {
        lag = asymptote.Lag;
        slope = asymptote.Line.Slope;
        var scale = isRate ? slope : slope * lag;

        // The variables are the start, the logarithm of the lag from it, the flux, the baseline and the leak, all scaled.
        double Residual(double[] x, int i)
        {
            var time = trace.Times[i] / lag;
            var ownLag = Math.Exp(x[1]);
            var tau = (time - x[StartIndex]) / (6 * ownLag);
            var model = x[3] + (isRate ? x[2] * Flux(tau) : x[2] * 6 * ownLag * Permeated(tau) + x[LeakIndex] * time);
            return Math.Sqrt(trace.Weights[i]) * (model - (trace.Values[i] - asymptote.Baseline) / scale);
        }

        double[] Residuals(double[] x) => [.. Enumerable.Range(0, trace.Count).Select(i => Residual(x, i))];
        ILeastSquaresFit From(double start)
        {
            double[] values = isRate ? [start, Math.Log(1 - start), 1, 0] : [start, Math.Log(1 - start), 1, 0, 0];
            return fitter.Minimize(Residuals, Array.ConvertAll(values, value => new Variable(value) { Scale = 1 }));
        }

        fit = new[] { From(0), From(0.5), From(0.9) }.MinBy(each => each.HasConverged ? each.SumOfSquares : double.PositiveInfinity)!;
        var misfit = Math.Sqrt(fit.SumOfSquares / trace.Weights.Sum()) / (isRate ? 1 : Math.Exp(fit.Values[1]));
        Describes = fit.HasConverged && (misfit < 2e-4 || fit.DurbinWatson() > 1.2);
        Leak = isRate ? 0 : fit.Values[LeakIndex] * slope;
        LeakError = isRate ? 0 : fit.StdError(LeakIndex) * slope;
    }

    /// <summary>Whether nothing but noise is left.</summary>
    public bool Describes { get; }

    public bool HasConverged => fit.HasConverged;

    /// <summary>In s, from its own start.</summary>
    public double Lag => Math.Exp(fit.Values[1]) * lag;

    /// <summary>In s after the supposed start.</summary>
    public double Start => fit.Values[StartIndex] * lag;

    /// <summary>In s; NaN where the readings cannot tell the start.</summary>
    public double StartError => fit.HasConverged ? fit.StdError(StartIndex) * lag : double.NaN;

    /// <summary>The steady rise per second that does not come through the film.</summary>
    public double Leak { get; }

    public double LeakError { get; }

    /// <summary>The flux over its steady value, at tau = D t / l^2 (Crank, chapter 4).</summary>
    private static double Flux(double tau)
    {
        if (tau < 0.005)
            return 0;
        var sum = 1.0;
        for (var n = 1; n * n * Math.PI * Math.PI * tau < 36; n++)
            sum += 2 * Math.Pow(-1, n) * Math.Exp(-n * n * Math.PI * Math.PI * tau);
        return sum;
    }

    /// <summary>The integral of <see cref="Flux"/> over tau.</summary>
    private static double Permeated(double tau)
    {
        if (tau < 0.005)
            return 0;
        var sum = tau - 1.0 / 6;
        for (var n = 1; n * n * Math.PI * Math.PI * tau < 36; n++)
            sum -= 2 * Math.Pow(-1, n) * Math.Exp(-n * n * Math.PI * Math.PI * tau) / (n * n * Math.PI * Math.PI);
        return sum;
    }
}
