namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class NetgpPart : SorptionPart
{
    private static readonly Notice NoLongerAGlass = Notice.Warning(
        NoticeCodes.WrongState,
        "'netgp' is used past the glass transition as this model places it: its equilibrium phase would hold less polymer per volume "
            + "than the glass. Unless the sample is known to be glassy here, use 'auto' or 'equilibrium'."
    );

    public override string Id => "netgp";

    public override string Summary => "a glass: non-equilibrium thermodynamics over any equation of state";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. Glass.Parameters, CommonParameters.Crystallinity];

    public override IReadOnlyList<Setting> Settings { get; } = [DilationTable.Setting];

    public override SorptionModel Bind(ModelContext context) => new Model(context, context.SettingsOf(this)[DilationTable.Setting]);

    private sealed class Model(ModelContext context, SettingValue? dilationData) : SorptionModel
    {
        private readonly double crystallinity = context.Value(CommonParameters.Crystallinity, context.Polymer);
        private readonly Glass glass = dilationData is null ? Glass.Read(context) : Glass.WithDilation(context, context.Data(dilationData));
        private readonly PolymerPhaseSolver solver = context.PhaseSolver;

        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations) =>
            glass.Sorb(gas, concentrations) with
            {
                Crystallinity = crystallinity,
            };

        public override IReadOnlyList<Notice> NoticesAt(in GasContact gas, in PolymerPhase phase) =>
            dilationData is null && new Softening(glass, solver).HasHappened(gas) ? [NoLongerAGlass] : [];
    }
}
