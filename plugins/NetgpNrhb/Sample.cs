using static PolySorb.CommonParameters;

namespace PolySorb.NetgpNrhb;

/// <summary>The whole film, of which only the amorphous part takes up gas.</summary>
internal sealed class Sample(ModelContext context)
{
    private readonly double crystallinity = context.Value(Crystallinity, context.Polymer);
    private readonly double? density = context.IsGiven(SampleDensity, context.Polymer.Name)
        ? context.Value(SampleDensity, context.Polymer)
        : null;

    public static IReadOnlyList<Parameter> Parameters { get; } = [Crystallinity, SampleDensity, Tg];

    /// <summary>Without crystals, the film's own density is better than a library's for its amorphous part.</summary>
    public static Parameter AmorphousDensity(ModelContext context) =>
        context.Outranks(SampleDensity, DryDensity, context.Polymer.Name) && context.Value(Crystallinity, context.Polymer) == 0
            ? SampleDensity
            : DryDensity;

    public PolymerPhase Around(PolymerPhase amorphous) => amorphous with { Crystallinity = crystallinity, SampleDensity = density };
}
