using static PolySorb.ParameterScope;

namespace PolySorb.SimhaSomcynsky;

[ExportPart]
public sealed class SimhaSomcynskyPart : PolymerVolumePart
{
    private static readonly Parameter PStar = new("pStar", Polymer, "MPa", "scaling pressure") { Typical = 900, Positive = true };
    private static readonly Parameter TStar = new("tStar", Polymer, "K", "scaling temperature") { Typical = 11000, Positive = true };
    private static readonly Parameter VStar = new("vStar", Polymer, "cm3/g", "scaling volume") { Typical = 0.9, Positive = true };

    public override string Id => "simha-somcynsky";

    public override string Summary => "the Simha-Somcynsky lattice-hole theory of a pure melt (PVT only)";

    public override IReadOnlyList<Parameter> Parameters { get; } = [PStar, TStar, VStar];

    public override IPolymerVolume Bind(ModelContext context)
    {
        var polymer = context.Polymer;
        var (pStar, tStar, vStar) = (context.Value(PStar, polymer), context.Value(TStar, polymer), context.Value(VStar, polymer));
        context.HoldsWithin("the Simha-Somcynsky equations", new Interval(0.016 * tStar, 0.071 * tStar), new Interval(0, 0.32 * pStar));
        return new HoleTheory(pStar, tStar, vStar);
    }
}
