using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace PolySorb.RawSignals;

/// <summary>
/// The fit of one sorption step by absolute residuals. The variables are ln D, ln of each relaxation time and the start
/// time, and then the start value and the amplitudes. The last are linear, which makes a scan of the others cheap.
/// </summary>
internal sealed class UptakeCurve
{
    private const int FewestOnTheWay = 3,
        MostSetAside = 3;

    private readonly Trace trace;
    private readonly CurveLaw law;
    private readonly double duration,
        offset,
        scale;
    private readonly double[] best;
    private readonly ILeastSquaresFit optimum;

    private UptakeCurve(Trace trace, CurveLaw law, ILeastSquaresFitter fitter)
    {
        this.trace = trace;
        this.law = law;
        duration = trace.Times[^1] - law.Start.From;
        offset = trace.Values[0];
        scale = trace.Values.Max() - trace.Values.Min();
        if (trace.Count < Rates + LinearCount + 1)
            throw new NoSolutionException($"this law needs at least {Rates + LinearCount + 1} readings after the step");
        if (scale == 0 || duration <= 0)
            throw new NoSolutionException("the signal does not change");

        double[] Projected(double[] x) => Residuals([.. x, .. Amplitudes(x)]);
        var promising = Starts().OrderBy(start => fitter.Evaluate(Projected, start).SumOfSquares).Take(Rates * Rates);
        double[] nonlinear = [.. promising.Select(start => fitter.Minimize(Projected, start)).MinBy(fit => fit.SumOfSquares)!.Values];
        best = [.. nonlinear, .. Amplitudes(nonlinear)];
        optimum = fitter.Evaluate(Residuals, Array.ConvertAll(best, value => new Variable(value) { Scale = 1 }));
    }

    /// <summary>The readings that it was fitted to.</summary>
    public Trace Trace => trace;

    /// <summary>The times of those that it left out.</summary>
    public IReadOnlyList<double> SetAside { get; private init; } = [];

    /// <summary>Whether the residuals are a wrong shape, and not noise.</summary>
    public bool Misfits => Misfit > 0.005 && optimum.DurbinWatson() < (Misfit > 0.02 && trace.Count < 30 ? 1.5 : 1);

    public double Diffusivity => DiffusivityAt(best);

    public double DiffusivityError => Diffusivity * optimum.StdError(0);

    public double StartTime => StartAt(best);

    public double StartValue => ValueAt(best, double.NegativeInfinity);

    public double EndValue => ValueAt(best, double.PositiveInfinity);

    public double StartValueError => scale * optimum.StdError(NonlinearCount);

    /// <summary>The end value is the sum of the linear variables.</summary>
    public double EndValueError =>
        law.EndValue is not null ? 0 : scale * optimum.StdErrorOf([.. best.Select((_, j) => j < NonlinearCount ? 0.0 : 1)]);

    /// <summary>The share of the whole change that the last reading has made.</summary>
    public double Reached => (At(trace.Times[^1]) - StartValue) / (EndValue - StartValue);

    /// <summary>Each relaxation's time in s, and its share of the whole change; the quickest first.</summary>
    public IEnumerable<(double Time, double Share)> Relaxations =>
        Enumerable
            .Range(1, law.Relaxations)
            .Select(k => (duration / Math.Exp(best[k]), scale * best[^(law.Relaxations - k + 1)] / (EndValue - StartValue)))
            .Order();

    private double Squares => scale * scale * optimum.SumOfSquares;

    private int Rates => 1 + law.Relaxations;

    private bool FitsStart => law.Start.To > law.Start.From;

    private int NonlinearCount => Rates + (FitsStart ? 1 : 0);

    private int LinearCount => Rates + (law.EndValue is null ? 1 : 0);

    /// <summary>The root mean square of the residuals, as a share of the whole change.</summary>
    private double Misfit => scale * Math.Sqrt(optimum.SumOfSquares / trace.Weights.Sum()) / Math.Abs(EndValue - StartValue);

    /// <summary>Only the readings between the step and the last twentieth of the change tell the rate.</summary>
    private int ReadingsOnTheWay =>
        trace.Times.Count(time => time > StartTime && law.Specimen.Fraction(Diffusivity, time - StartTime) < 0.95);

    /// <exception cref="NoSolutionException">The readings do not give a diffusivity.</exception>
    public static UptakeCurve Fit(Trace trace, CurveLaw law, ILeastSquaresFitter fitter)
    {
        var curve = new UptakeCurve(trace, law, fitter);
        while (curve.SetAside.Count < MostSetAside && curve.WithoutWorst(fitter) is { } better)
            curve = better;
        if (curve.optimum.StdError(0) < 0.7 && curve.ReadingsOnTheWay > 0)
            return curve;
        throw new NoSolutionException(
            curve.Reached < 0.9
                ? "the run stopped too early to determine both the diffusivity and the end value; give 'endValue', or measure for longer"
                : "the readings do not determine a diffusivity: the step is over too soon, or is lost in the noise"
        );
    }

    public double At(double time) => ValueAt(best, time);

    public IEnumerable<Notice> Notices()
    {
        var count = ReadingsOnTheWay;
        if (count < FewestOnTheWay)
        {
            yield return Notice.Warning(
                NoticeCodes.Undetermined,
                $"The step is almost too fast for the readings: the diffusivity is based on only {count} of them, and may be much larger. "
                    + "Take readings more often, or use a thicker sample."
            );
        }

        if (Misfits)
        {
            var text =
                law.Relaxations == 0
                    ? "The curve is not Fickian: it departs from Fick's law systematically, so this diffusivity is only an apparent one. "
                        + "Try \"law\": \"berens-hopfenberg\", or \"relaxing-surface\" for an S-shaped curve."
                    : "The curve is not Fickian, and the chosen law does not describe it either. Try another 'law' or more 'relaxations'.";
            yield return Notice.Warning(NoticeCodes.PoorFit, text);
        }

        var relaxing = Relaxations.Sum(term => Math.Abs(term.Share));
        if (relaxing > 0.05)
            yield return Notice.Warning(
                "relaxation",
                Invariant($"The curve is not Fickian: relaxation causes {100 * relaxing:F0} % of the change.")
            );
        if (Reached < 0.98 && law.EndValue is null)
        {
            var text = Invariant(
                $"The run stopped before equilibrium, at {100 * Reached:F0} % of the change; the end value is an extrapolation."
            );
            yield return Notice.Warning(NoticeCodes.NotSettled, text);
        }
    }

    /// <summary>The fit without one reading, if that alone made most of the misfit. On the steep part only a law can show it.</summary>
    private UptakeCurve? WithoutWorst(ILeastSquaresFitter fitter)
    {
        var worst = optimum.Residuals.Index().MaxBy(residual => Math.Abs(residual.Item));
        if (trace.Count < 12 || Math.Abs(worst.Item) < 0.02 || worst.Item * worst.Item < 0.15 * optimum.SumOfSquares)
            return null;

        // The first reading pulls the curve to itself, and so need not have the largest residual.
        foreach (var index in new[] { worst.Index, 0 }.Distinct())
        {
            var rest = trace.Without(index);
            if (rest.Values.Max() - rest.Values.Min() < 0.1 * scale)
                continue;
            var other = new UptakeCurve(rest, law, fitter) { SetAside = [.. SetAside, trace.Times[index]] };
            if (other.Squares < 0.1 * Squares && !other.Misfits)
                return other;
        }

        return null;
    }

    /// <summary>A scan of the diffusion's rate, with each relaxation slower than the last by some gap. A surface may be quicker.</summary>
    private IEnumerable<List<Variable>> Starts()
    {
        var gaps = law.RelaxesAtSurface ? Spaced.Evenly(-5, 5, 6) : Spaced.Evenly(1, 7, 4);
        foreach (var lnRate in Spaced.Evenly(-6, 10, 17))
        {
            foreach (var gap in Rates == 1 ? [0] : gaps)
            {
                var start = new List<Variable>();
                for (var k = 0; k < Rates; k++)
                    start.Add(Bounded(Math.Clamp(lnRate - k * gap, -11, 15), -12, 16));
                if (FitsStart)
                    start.Add(Bounded(0.5, 0, 1));
                yield return start;
            }
        }

        static Variable Bounded(double start, double minimum, double maximum) =>
            new(start)
            {
                Scale = 1,
                Minimum = minimum,
                Maximum = maximum,
            };
    }

    private double DiffusivityAt(double[] x) => Math.Exp(x[0]) * law.Specimen.Depth * law.Specimen.Depth / duration;

    private double StartAt(double[] x) => FitsStart ? double.Lerp(law.Start.From, law.Start.To, x[Rates]) : law.Start.From;

    /// <summary>
    /// The scaled signal is Fixed + sum of amplitude times Terms; a known end value takes the place of the Fickian amplitude.
    /// </summary>
    private (double Fixed, double[] Terms) Basis(double[] x, double time)
    {
        var elapsed = Math.Max(0, time - StartAt(x));
        var fickian = law.Specimen.Fraction(DiffusivityAt(x), elapsed);
        var terms = new double[LinearCount];
        var taken = law.EndValue is null ? 0 : fickian;
        terms[0] = 1 - taken;
        if (law.EndValue is null)
            terms[1] = fickian;
        for (var k = 1; k < Rates; k++)
            terms[^(Rates - k)] = law.Relaxed(DiffusivityAt(x), Math.Exp(x[k]) / duration, elapsed) - taken;
        return (taken * ((law.EndValue ?? 0) - offset) / scale, terms);
    }

    private double ValueAt(double[] x, double time)
    {
        var (value, terms) = Basis(x, time);
        for (var k = 0; k < terms.Length; k++)
            value += terms[k] * x[NonlinearCount + k];
        return offset + scale * value;
    }

    private double[] Residuals(double[] x) =>
        [.. trace.Times.Select((time, i) => Math.Sqrt(trace.Weights[i]) * (ValueAt(x, time) - trace.Values[i]) / scale)];

    private double[] Amplitudes(double[] x)
    {
        var normal = Matrix<double>.Build.Dense(LinearCount, LinearCount);
        var right = Vector<double>.Build.Dense(LinearCount);
        for (var i = 0; i < trace.Count; i++)
        {
            var (known, terms) = Basis(x, trace.Times[i]);
            for (var j = 0; j < terms.Length; j++)
            {
                right[j] += trace.Weights[i] * terms[j] * ((trace.Values[i] - offset) / scale - known);
                for (var k = 0; k < terms.Length; k++)
                    normal[j, k] += trace.Weights[i] * terms[j] * terms[k] * (j == k ? 1 + 1e-14 : 1);
            }
        }

        return [.. normal.LU().Solve(right).Select(amplitude => double.IsFinite(amplitude) ? amplitude : 0)];
    }
}
