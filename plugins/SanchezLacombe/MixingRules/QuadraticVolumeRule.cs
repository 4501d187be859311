namespace PolySorb.SanchezLacombe.MixingRules;

[ExportPart]
public sealed class QuadraticVolumeRule : LatticeFluidMixingRulePart
{
    private static readonly Parameter Lij = new("lij", ParameterScope.Pair, "", "fraction by which a pair's site volume is below the mean")
    {
        Default = 0,
        Typical = 0.05,
        Maximum = 0.99,
    };

    public override string Id => "quadratic-volume";

    public override string Summary => "the site volume is quadratic in segment fractions";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. BinaryInteractions.Parameters, Lij];

    public override IReadOnlyList<Setting> Settings { get; } = [SegmentMixture.IdealTerm];

    public override ILatticeFluidMixingRule Bind(ModelContext context, IReadOnlyList<LatticeFluid> fluids) =>
        new Mixture(context, fluids, this);

    private sealed class Mixture(ModelContext context, IReadOnlyList<LatticeFluid> fluids, Part rule)
        : SegmentMixture(context, fluids, rule)
    {
        private readonly double[][] lij =
        [
            .. context.Components.Select(one =>
                context.Components.Select(other => one == other ? 0 : context.Value(Lij, one, other)).ToArray()
            ),
        ];

        protected override T SiteVolume<T>(ReadOnlySpan<T> phi, ReadOnlySpan<T> c)
        {
            T volume = 0;
            for (var i = 0; i < phi.Length; i++)
            {
                for (var j = 0; j < phi.Length; j++)
                    volume += phi[i] * phi[j] * ((1 - lij[i][j]) * (SiteVolumes[i] + SiteVolumes[j]) / 2);
            }

            return volume;
        }
    }
}
