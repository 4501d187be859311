namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class AutoPart : SorptionPart
{
    public override string Id => "auto";

    public override string Summary => "one isotherm through the glass transition: netgp, then equilibrium";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. Glass.Parameters, CommonParameters.Crystallinity];

    public override SorptionModel Bind(ModelContext context) => new Model(context, Glass.Read(context));

    private sealed class Model(ModelContext context, Glass glass) : SorptionModel
    {
        private readonly double crystallinity = context.Value(CommonParameters.Crystallinity, context.Polymer);
        private readonly Rubber rubber = new(context.PhaseSolver);
        private readonly Softening softening = new(glass, context.PhaseSolver);

        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
        {
            var dryGlass = glass.CheckedDryDensity(gas.Temperature);
            var isRubber = gas.HeldState == PolymerState.Unspecified ? softening.HasHappened(gas) : gas.HeldState == PolymerState.Rubber;
            var phase = isRubber ? rubber.Sorb(gas, concentrations) : glass.Sorb(gas, concentrations);

            // The whole isotherm refers to one dry sample, so that dilation and concentration do not jump.
            return phase with
            {
                DryDensity = Math.Min(phase.DryDensity, dryGlass),
                Crystallinity = crystallinity,
            };
        }
    }
}
