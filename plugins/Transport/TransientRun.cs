using MathNet.Numerics.Interpolation;

namespace PolySorb.Transport;

/// <summary>A transient followed to its steady state on ever finer grids, until two agree; their extrapolation is the result.</summary>
internal sealed class TransientRun
{
    private const double Tolerance = 1e-3;
    private const int FirstCells = 16,
        MostCells = 256;

    private readonly double firstTime,
        span;
    private readonly IReadOnlyList<FilmState> coarse,
        fine;

    public TransientRun(IMembrane membrane, double thickness, double[] initial, bool isFarFaceSealed, CancellationToken cancellation)
    {
        const double TraceMPa = 1e-30;
        double[] AtLeastTraces(IReadOnlyList<double> f) =>
            [.. f.Select((value, i) => Math.Max(value, 1e-9 * membrane.UpstreamFugacities[i] + TraceMPa))];
        double[] diffusivities =
        [
            .. membrane.MutualDiffusivities(AtLeastTraces(initial)),
            .. membrane.MutualDiffusivities(AtLeastTraces(membrane.UpstreamFugacities)),
        ];
        firstTime = 0.02 * thickness * thickness / diffusivities.Max();
        End = (isFarFaceSealed ? 8 : 2.5) * thickness * thickness / diffusivities.Min();
        span = Math.Asinh(Math.Sqrt(End / firstTime));

        IReadOnlyList<FilmState> Solve(int cells)
        {
            var times = Array.ConvertAll(Spaced.Evenly(0, 1, cells * (int)Math.Ceiling(span) + 1), TimeAt);
            return new TransientSolver(membrane, thickness, initial, isFarFaceSealed, cells).Run(times, cancellation);
        }

        coarse = [];
        fine = Solve(FirstCells);
        for (var cells = 2 * FirstCells; cells <= MostCells && Error > Tolerance; cells *= 2)
        {
            coarse = fine;
            fine = Solve(cells);
            Error = Enumerable.Range(0, initial.Length).Max(gas => Disagreement(gas, isFarFaceSealed)) / 3;
        }
    }

    /// <summary>A time, in s, by which nothing changes any more.</summary>
    public double End { get; }

    /// <summary>The finer grid's error, as a share of the whole change; the extrapolation's is smaller.</summary>
    public double Error { get; } = 1;

    public bool IsAccurate => Error <= Tolerance;

    /// <summary>One quantity against time, which keeps its last value beyond the end.</summary>
    public Func<double, double> Curve(Func<FilmState, double> read)
    {
        CubicSpline Through(IReadOnlyList<FilmState> states) =>
            CubicSpline.InterpolateNaturalSorted(Spaced.Evenly(0, 1, states.Count), [.. states.Select(read)]);
        var rough = Through(coarse);
        var better = Through(fine);
        return time =>
        {
            var share = Math.Min(1, Math.Asinh(Math.Sqrt(time / firstTime)) / span);
            return (4 * better.Interpolate(share) - rough.Interpolate(share)) / 3;
        };
    }

    /// <summary>Of the two grids, in a gas's uptake or flux, as a share of its whole change.</summary>
    private double Disagreement(int gas, bool inUptake)
    {
        double Read(FilmState state) => (inUptake ? state.Uptakes : state.Fluxes)[gas];
        var largest = coarse.Select((state, n) => Math.Abs(Read(state) - Read(fine[2 * n]))).Max();
        return largest / Math.Max(fine.Max(state => Math.Abs(Read(state) - Read(fine[0]))), 1e-300);
    }

    /// <summary>Steps are even in the square root of time at first, and in its logarithm later.</summary>
    private double TimeAt(double share) => firstTime * Math.Pow(Math.Sinh(share * span), 2);
}
