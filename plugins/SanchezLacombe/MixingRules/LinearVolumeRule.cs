namespace PolySorb.SanchezLacombe.MixingRules;

[ExportPart]
public sealed class LinearVolumeRule : LatticeFluidMixingRulePart
{
    public override string Id => "linear-volume";

    public override string Summary => "the site volume is linear in segment fractions";

    public override IReadOnlyList<Parameter> Parameters => BinaryInteractions.Parameters;

    public override IReadOnlyList<Setting> Settings { get; } = [SegmentMixture.IdealTerm];

    public override ILatticeFluidMixingRule Bind(ModelContext context, IReadOnlyList<LatticeFluid> fluids) =>
        new Mixture(context, fluids, this);

    private sealed class Mixture(ModelContext context, IReadOnlyList<LatticeFluid> fluids, Part rule)
        : SegmentMixture(context, fluids, rule)
    {
        protected override T SiteVolume<T>(ReadOnlySpan<T> phi, ReadOnlySpan<T> c)
        {
            T volume = 0;
            for (var i = 0; i < phi.Length; i++)
                volume += phi[i] * SiteVolumes[i];
            return volume;
        }
    }
}
