namespace PolySorb.NetgpNrhb;

/// <summary>
/// A rubber above the dry Tg. Below it, a glass that is never less swollen than the rubber would be. So the uptake is continuous, even in a
/// glass that is far more open than its melt. It counts as a rubber once it is that swollen and the gas has lowered its Tg far enough.
/// </summary>
internal sealed class SofteningGlass(ModelContext context, SofteningEstimate estimate, Glass glass) : SorptionModel
{
    private readonly Sample sample = new(context);
    private readonly Rubber rubber = Rubber.Read(context);
    private readonly PolymerPhaseSolver solver = context.PhaseSolver;

    public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
    {
        var temperature = gas.Temperature;
        var byHeat = Relaxed(temperature, estimate.Dry);
        if (byHeat == 1)
            return sample.Around(rubber.Sorb(gas, concentrations));

        var melt = rubber.DryDensity(temperature);
        var dry = Math.Min(double.Lerp(glass.CheckedDryDensity(temperature), melt, byHeat), melt);
        var partialPressures = gas.PartialPressures.ToArray();
        var (tg, inRubber) = rubber.Softened(estimate, temperature, partialPressures);

        // A glass whose free volume is used up has given way, too.
        var inGlass = NoSolution.OrNaN(() => glass.CheckedConcentration(temperature, partialPressures));
        var hasGivenWay = !(inGlass < inRubber);
        var polymer = hasGivenWay ? inRubber : double.Lerp(inGlass, inRubber, byHeat);
        var isRubber = hasGivenWay && Relaxed(temperature, tg) == 1;
        if (gas.HeldState == PolymerState.Unspecified ? isRubber : gas.HeldState == PolymerState.Rubber)
            return sample.Around(rubber.Sorb(gas, concentrations) with { DryDensity = dry });
        solver.AtPolymerConcentration(temperature, polymer, gas.Fugacities, concentrations);
        return sample.Around(new PolymerPhase(polymer, dry, PolymerState.Glass));
    }

    /// <summary>From 0 to 1 over the last 10 K below a Tg.</summary>
    public static double Relaxed(double temperature, double tg) => Math.Clamp(1 - (tg - temperature) / 10, 0, 1);
}
