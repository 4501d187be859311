namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class NetgpPart : SorptionPart
{
    public override string Id => "netgp";

    public override string Summary => "a glass: non-equilibrium thermodynamics over any equation of state";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. Glass.Parameters, CommonParameters.Crystallinity];

    public override IReadOnlyList<Setting> Settings { get; } = [DilationTable.Setting];

    public override SorptionModel Bind(ModelContext context) => new Model(context, context.SettingsOf(this)[DilationTable.Setting]);

    private sealed class Model(ModelContext context, SettingValue? dilationData) : SorptionModel
    {
        private readonly double crystallinity = context.Value(CommonParameters.Crystallinity, context.Polymer);
        private readonly Glass glass = new(context, dilationData);

        public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations) => glass.Sorb(gas, concentrations) with { Crystallinity = crystallinity };
    }
}
