namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class EquilibriumPart : SorptionPart
{
    private static readonly Notice StillAGlass = Notice.Warning(
        NoticeCodes.WrongState,
        "'equilibrium' is used where the polymer seems to be a glass: its dryDensity gives less polymer per volume than at equilibrium. "
            + "Give its measured \"tg\" for a more reliable check, or use 'auto' or 'netgp'."
    );

    public override string Id => "equilibrium";

    public override string Summary => "a rubber or melt: phase equilibrium over any equation of state, with dilation";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. Sample.Parameters, .. Glass.Parameters, Rubber.ConstraintPressure];

    public override SorptionModel Bind(ModelContext context) => new Model(context);

    private sealed class Model(ModelContext context) : SorptionModel
    {
        private readonly Sample sample = new(context);
        private readonly Rubber rubber = Rubber.Read(context);
        private readonly SofteningEstimate? estimate = SofteningEstimate.Read(context);
        private readonly Softening? softening = ReadSoftening(context);

        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations) =>
            sample.Around(rubber.Sorb(gas, concentrations));

        public override IReadOnlyList<Notice> NoticesAt(in GasContact gas, in PolymerPhase phase)
        {
            if (estimate is not null)
                return estimate.Review(
                    PolymerState.Rubber,
                    gas.Temperature,
                    rubber.Softened(estimate, gas.Temperature, gas.PartialPressures).Tg
                );
            return softening?.HasHappened(gas) == false ? [StillAGlass] : [];
        }

        /// <summary>The glass's values matter only without a Tg. They are asked for anyway, so that giving them is no mistake.</summary>
        private static Softening? ReadSoftening(ModelContext context)
        {
            if (!context.IsGiven(CommonParameters.Tg, context.Polymer.Name))
                return Glass.AsFarAsKnown(context) is { } glass ? new Softening(glass, Rubber.Read(context)) : null;
            foreach (var parameter in Glass.Parameters)
            {
                var isOfPair = parameter.Scope == ParameterScope.Pair;
                var keys = isOfPair ? context.Gases.Select(gas => ModelContext.KeyOf(gas, context.Polymer)) : [context.Polymer.Name];
                foreach (var key in keys)
                    context.IsGiven(parameter, key);
            }

            return null;
        }
    }
}
