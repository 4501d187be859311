namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class EquilibriumPart : SorptionPart
{
    private static readonly Notice StillAGlass = Notice.Warning(
        NoticeCodes.WrongState,
        "'equilibrium' is used where the polymer is still a glass: by its dryDensity it holds less polymer per volume than the "
            + "equilibrium phase. Use 'auto' or 'netgp'."
    );

    public override string Id => "equilibrium";

    public override string Summary => "a rubber or melt: phase equilibrium over any equation of state, with dilation";

    public override IReadOnlyList<Parameter> Parameters { get; } = [CommonParameters.Crystallinity, .. Glass.Parameters];

    public override SorptionModel Bind(ModelContext context) => new Model(context);

    private sealed class Model(ModelContext context) : SorptionModel
    {
        private readonly double crystallinity = context.Value(CommonParameters.Crystallinity, context.Polymer);
        private readonly Rubber rubber = new(context.PhaseSolver);
        private readonly Softening? softening = Glass.AsFarAsKnown(context) is { } glass ? new Softening(glass, context.PhaseSolver) : null;

        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations) =>
            rubber.Sorb(gas, concentrations) with
            {
                Crystallinity = crystallinity,
            };

        public override IReadOnlyList<Notice> NoticesAt(in GasContact gas, in PolymerPhase phase) =>
            softening?.HasHappened(gas) == false ? [StillAGlass] : [];
    }
}
