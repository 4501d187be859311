namespace PolySorb.SanchezLacombe.MixingRules;

[ExportPart]
public sealed class ClassicRule : LatticeFluidMixingRulePart
{
    public override string Id => "classic";

    public override string Summary =>
        "close-packed volumes and segments add up, and P* mixes quadratically; this is the rule of the NELF model";

    public override IReadOnlyList<Parameter> Parameters => BinaryInteractions.Parameters;

    public override ILatticeFluidMixingRule Bind(ModelContext context, IReadOnlyList<LatticeFluid> fluids) =>
        new AdditiveVolumeMixture(fluids, [.. fluids.Select(fluid => fluid.SiteVolume)], new BinaryInteractions(context));
}
