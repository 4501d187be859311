using System.Composition;

namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class NetgpPart : SorptionPart
{
    private static readonly Notice NoLongerAGlass = Notice.Warning(
        NoticeCodes.WrongState,
        "'netgp' is used where the polymer seems to be a rubber: at equilibrium this model has less polymer per volume "
            + "than the glass. Give the polymer's measured \"tg\" for a more reliable check, or use 'auto' or 'equilibrium'."
    );

    public override string Id => "netgp";

    public override string Summary => "a glass: non-equilibrium thermodynamics over any equation of state";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. Glass.Parameters, .. Sample.Parameters];

    public override IReadOnlyList<Setting> Settings { get; } = [SwellingLaw.Setting, DilationTable.Data];

    [Import]
    public IRootFinder Roots { get; set; } = null!;

    public override SorptionModel Bind(ModelContext context) => new Model(context, context.SettingsOf(this), Roots);

    private sealed class Model(ModelContext context, SettingValue settings, IRootFinder roots) : SorptionModel
    {
        private readonly Sample sample = new(context);
        private readonly SofteningEstimate? estimate = SofteningEstimate.Read(context);
        private readonly Glass glass = new(context, SwellingLaw.Read(context, settings, roots));
        private readonly PolymerPhaseSolver solver = context.PhaseSolver;

        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations) =>
            sample.Around(glass.Sorb(gas, concentrations));

        public override IReadOnlyList<Notice> NoticesAt(in GasContact gas, in PolymerPhase phase)
        {
            if (settings[DilationTable.Data] is not null)
                return [];
            if (estimate is null)
                return new Softening(glass, new Rubber(solver)).HasHappened(gas) ? [NoLongerAGlass] : [];

            // Gas that only fills a glass's holes does not soften it, and a kij that was fitted to the glass overstates the
            // equilibrium uptake. So the smaller of the two uptakes counts.
            var concentrations = new double[gas.Fugacities.Length];
            glass.Sorb(gas, concentrations);
            var byGlass = estimate.With(concentrations, phase.PolymerConcentration);
            if (byGlass >= gas.Temperature)
                return [];
            var (byRubber, _) = new Rubber(solver).Softened(estimate, gas.Temperature, gas.PartialPressures);
            return estimate.Review(PolymerState.Glass, gas.Temperature, Math.Max(byGlass, byRubber));
        }
    }
}
