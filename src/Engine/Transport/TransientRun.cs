using MathNet.Numerics.Interpolation;

namespace PolySorb.Engine.Transport;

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

    public TransientRun(Membrane membrane, double thickness, double[] initial, bool isFarFaceSealed, CancellationToken cancellation)
    {
        double[] Seen(double[] f) =>
            [.. f.Select((value, i) => Math.Max(value, 1e-9 * membrane.UpstreamFugacities[i] + Models.SorbedState.TraceMPa))];
        double[] diffusivities =
        [
            .. membrane.MutualDiffusivities(Seen(initial)),
            .. membrane.MutualDiffusivities(Seen(membrane.UpstreamFugacities)),
        ];
        (firstTime, End) = (
            0.02 * thickness * thickness / diffusivities.Max(),
            (isFarFaceSealed ? 8 : 2.5) * thickness * thickness / diffusivities.Min()
        );
        span = Math.Asinh(Math.Sqrt(End / firstTime));

        IReadOnlyList<FilmState> Solve(int cells) =>
            new TransientSolver(membrane, thickness, initial, isFarFaceSealed, cells).Run(
                Array.ConvertAll(Spaced.Evenly(0, 1, cells * (int)Math.Ceiling(span) + 1), TimeAt),
                cancellation
            );
        double Disagreement(Func<FilmState, double[]> read) =>
            initial
                .Select(
                    (_, i) =>
                        coarse.Select((state, n) => Math.Abs(read(state)[i] - read(fine[2 * n])[i])).Max()
                        / Math.Max(fine.Max(state => Math.Abs(read(state)[i] - read(fine[0])[i])), 1e-300)
                )
                .Max();

        (coarse, fine) = ([], Solve(FirstCells));
        for (var cells = 2 * FirstCells; cells <= MostCells && Error > Tolerance; cells *= 2)
        {
            (coarse, fine) = (fine, Solve(cells));
            Error = Disagreement(state => isFarFaceSealed ? state.Uptakes : state.Fluxes) / 3;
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
        var (rough, better) = (Through(coarse), Through(fine));
        return time =>
            Math.Min(1, Math.Asinh(Math.Sqrt(time / firstTime)) / span) is var at
                ? (4 * better.Interpolate(at) - rough.Interpolate(at)) / 3
                : 0;
    }

    /// <summary>Steps are even in the square root of time at first, and in its logarithm later.</summary>
    private double TimeAt(double share) => firstTime * Math.Pow(Math.Sinh(share * span), 2);
}
