using MathNet.Numerics.Interpolation;

namespace PolySorb.Membranes;

/// <summary>
/// Solves a module whose film depends on the gases around it. The film is computed at the module's places and interpolated between
/// them, the module is solved with that, and so on until neither changes.
/// </summary>
internal static class ModuleSolver
{
    /// <summary>For numbers that are reported. The error that is compared with it is that of the next coarser extrapolation.</summary>
    public const double Exact = 2e-5;

    /// <summary>For a curve that is only drawn.</summary>
    public const double Rough = 3e-2;

    public static Separation Solve(Module module, Laminate film, double temperature, double tolerance)
    {
        var solver = new CellSolver(module, tolerance);
        var total = module.Feed.Sum();
        var inlet = film.At(
            new Sides(temperature, Array.ConvertAll(module.Feed, flow => module.FeedPressure * flow / total), new double[module.Gases])
        );
        if (film.IsConstant)
            return solver.Solve(_ => inlet);

        var stride = tolerance < Rough ? 1 : 4;
        double[] FilmAlong(Separation state) =>
            [.. state.Places.Where((_, node) => node % stride == 0).SelectMany(place => film.At(place.Sides(temperature)).Logarithms)];

        // The inlet's film may be so quick that the area seems too large, so the search then starts from a large stage cut.
        var latest = NoSolution.OrNull(() => solver.Solve(_ => inlet))
            ?? new CellSolver(module with { Target = new Target(TargetKind.Flow, 0.1 * total) }, Rough).Solve(_ => inlet);
        var size = 2 * module.Gases;
        double[] Next(double[] logarithms)
        {
            latest = solver.Solve(Interpolation([.. logarithms.Chunk(size)]));
            return FilmAlong(latest);
        }
        var found = FixedPoint.Find(FilmAlong(latest), Next, tolerance / 20, "the permeances along the module");
        return latest with { Error = Math.Max(latest.Error, InterpolationError([.. found.Chunk(size)])) };
    }

    /// <summary>The places are Chebyshev's points, through which a polynomial is well behaved.</summary>
    private static Func<double, Passage> Interpolation(double[][] nodes)
    {
        if (nodes is [var only])
            return _ => Passage.FromLogarithms(only);
        double[] positions = [.. nodes.Select((_, k) => Cells.Position(k, nodes.Length - 1))];
        double[] weights = [.. nodes.Select((_, k) => (k % 2 == 0 ? 1 : -1) * (k == 0 || k == nodes.Length - 1 ? 0.5 : 1))];
        var curves = nodes[0].Select((_, j) => new Barycentric(positions, Array.ConvertAll(nodes, node => node[j]), weights)).ToList();
        return position => Passage.FromLogarithms([.. curves.Select(curve => curve.Interpolate(position))]);
    }

    /// <summary>How far every second place lies from the curve through the others, on average over the area.</summary>
    private static double InterpolationError(double[][] nodes)
    {
        var coarse = Interpolation([.. nodes.Where((_, k) => k % 2 == 0)]);
        var error = 0.0;
        for (var k = 1; k < nodes.Length; k += 2)
        {
            var miss = coarse(Cells.Position(k, nodes.Length - 1)).Logarithms.Zip(nodes[k], (a, b) => Math.Abs(a - b)).Max();
            error += miss * (Cells.Position(k + 1, nodes.Length - 1) - Cells.Position(k - 1, nodes.Length - 1));
        }

        return error;
    }
}
