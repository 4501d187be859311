namespace PolySorb.NetgpNrhb;

/// <summary>
/// A law in which the swelling follows the uptake, so that both are found together. The root is followed from the dry glass.
/// </summary>
internal abstract class SwellingByUptake(ModelContext context, IRootFinder roots) : SwellingLaw
{
    private const double LargestStep = 0.02,
        MostSwollen = 0.2;

    private readonly PolymerPhaseSolver solver = context.PhaseSolver;

    public override double PolymerConcentration(double temperature, double dryDensity, ReadOnlySpan<double> partialPressures)
    {
        if (!partialPressures.ContainsAnyExcept(0))
            return dryDensity;
        var fugacities = new double[partialPressures.Length];
        solver.GasFugacities(temperature, Array.ConvertAll(partialPressures.ToArray(), partial => Math.Max(partial, 1e-30)), fugacities);
        var excessOf = Excess(temperature, dryDensity);
        var state = new double[fugacities.Length + 1];
        double ExcessAt(double polymer)
        {
            state[^1] = polymer;
            solver.AtPolymerConcentration(temperature, polymer, fugacities, state.AsSpan(..^1));
            return excessOf(state);
        }

        var near = (X: dryDensity, Y: ExcessAt(dryDensity));
        for (var step = 1.5 * near.Y; Math.Abs(near.Y) > 1e-13; step *= 2)
        {
            var next = near.X - Math.Clamp(step, -LargestStep * dryDensity, LargestStep * dryDensity);
            if (next < MostSwollen * dryDensity)
                throw new NoSolutionException("with this swelling law the glass swells without limit here");
            var far = (X: next, Y: ExcessAt(next));
            if (far.Y * near.Y <= 0)
                return roots.Root(ExcessAt, near, far, 1e-14);
            near = far;
        }

        return near.X - near.Y;
    }

    /// <summary>
    /// For the concentrations of the gases and the polymer: about by how many g/cm3 the polymer's exceeds that of the law.
    /// </summary>
    protected abstract Func<double[], double> Excess(double temperature, double dryDensity);
}
