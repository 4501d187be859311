using PolySorb;

namespace MyPlugin;

[ExportPart]
public sealed class MyPluginPart : LatticeFluidMixingRulePart
{
    public override string Id => "my-plugin";
    public override string Summary => "as classic, with the harmonic mean of P* between unlike segments";
    public override IReadOnlyList<Parameter> Parameters => BinaryInteractions.Parameters;

    public override ILatticeFluidMixingRule Bind(ModelContext context, IReadOnlyList<LatticeFluid> fluids) =>
        new HarmonicRule(fluids, fluids.Count > 1 ? new BinaryInteractions(context) : null);
}

public sealed class HarmonicRule(IReadOnlyList<LatticeFluid> fluids, BinaryInteractions? kij) : ILatticeFluidMixingRule
{
    public LatticeMixture<T> Mix<T>(T temperature, ReadOnlySpan<T> c)
        where T : unmanaged, IScalar<T>
    {
        T rho = 0,
            segments = 0,
            cohesion = 0;
        for (var i = 0; i < c.Length; i++)
        {
            var occupied = c[i] / fluids[i].RhoStar;
            (rho, segments) = (rho + occupied, segments + occupied / fluids[i].SiteVolume);
            for (var j = 0; j < c.Length; j++)
                cohesion +=
                    occupied
                    * c[j]
                    / fluids[j].RhoStar
                    * (2 / (1 / fluids[i].PStar + 1 / fluids[j].PStar))
                    * (1 - (kij?.At(i, j, temperature) ?? 0));
        }

        return new LatticeMixture<T>(rho, segments, cohesion);
    }

    public double SegmentFraction(int component, ReadOnlySpan<double> c) =>
        c[component] / fluids[component].RhoStar / c.ToArray().Select((x, i) => x / fluids[i].RhoStar).Sum();
}
