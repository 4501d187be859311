namespace PolySorb.SanchezLacombe.MixingRules;

[ExportPart]
public sealed class GeometricVolumeRule : LatticeFluidMixingRulePart
{
    public override string Id => "geometric-volume";

    public override string Summary => "ln of the site volume is linear in mole fractions; not for polymers";

    public override IReadOnlyList<Parameter> Parameters => BinaryInteractions.Parameters;

    public override IReadOnlyList<Setting> Settings { get; } = [SegmentMixture.IdealTerm];

    public override ILatticeFluidMixingRule Bind(ModelContext context, IReadOnlyList<LatticeFluid> fluids) =>
        context.Components is [_, .., { IsPolymer: true }]
            ? throw context
                .SettingsOf(this)
                .Error("'geometric-volume' averages over mole fractions, and a polymer has none; choose another mixing rule")
            : new Mixture(context, fluids, this);

    private sealed class Mixture(ModelContext context, IReadOnlyList<LatticeFluid> fluids, Part rule)
        : SegmentMixture(context, fluids, rule)
    {
        protected override T SiteVolume<T>(ReadOnlySpan<T> phi, ReadOnlySpan<T> c)
        {
            if (c.Length == 1)
                return SiteVolumes[0];
            T moles = 0,
                lnVolume = 0;
            for (var i = 0; i < c.Length; i++)
            {
                moles += c[i] / MolarMasses[i];
                lnVolume += c[i] / MolarMasses[i] * Math.Log(SiteVolumes[i]);
            }

            return ScalarMath.Exp(lnVolume / moles);
        }
    }
}
