using static PolySorb.ParameterScope;

namespace PolySorb.PcSaft;

[ExportPart]
public sealed class PcSaftPart : EquationOfStatePart
{
    private static readonly Parameter Segments = new("segments", Gas, "", "segments in a molecule") { Typical = 2, Positive = true };
    private static readonly Parameter SegmentsPerMass = new("segmentsPerMass", Polymer, "mol/g", "segments per mass of a polymer")
    {
        Typical = 0.03,
        Positive = true,
    };
    private static readonly Parameter Sigma = new("sigma", Substance, "Å", "diameter of a segment") { Typical = 3.5, Positive = true };
    private static readonly Parameter EpsilonK = new("epsilonK", Substance, "K", "dispersion energy divided by Boltzmann's constant")
    {
        Typical = 200,
        PolymerTypical = 300,
        Positive = true,
    };

    public override string Id => "pc-saft";

    public override string Summary =>
        "PC-SAFT with hard chains, dispersion and association; together with 'netgp' it is the NE-PC-SAFT model";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [Segments, SegmentsPerMass, Sigma, EpsilonK, .. AssociationParameters.All, .. BinaryInteractions.Parameters];

    public override IEquationOfState Bind(ModelContext context)
    {
        Chain[] chains =
        [
            .. context.Components.Select(one => new Chain(
                one.IsPolymer ? context.Value(SegmentsPerMass, one) : context.Value(Segments, one) / one.MolarMass,
                1 / one.MolarMass,
                context.Value(Sigma, one),
                context.Value(EpsilonK, one)
            )),
        ];
        return new PcSaftEquation(chains, new BinaryInteractions(context), AssociationParameters.Read(context, chains));
    }

    internal static Parameter[] ChainParametersOf(Component one) => [one.IsPolymer ? SegmentsPerMass : Segments, Sigma, EpsilonK];
}
