namespace PolySorb.Nrhb;

[ExportPart]
public sealed class NrhbPart : EquationOfStatePart
{
    private static readonly Parameter Shape =
        new("shape", ParameterScope.Substance, "", "surface over volume of a molecule, q / r") { Typical = 0.85, PolymerTypical = 0.75, Minimum = 0.3, Maximum = 1.5 };

    public override string Id => "nrhb";

    public override string Summary => "the non-random hydrogen-bonding lattice fluid; under netgp it is NETGP-NRHB";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. Segment.Parameters, Shape, .. BinaryInteractions.Parameters, .. HydrogenBonds.Parameters,
        CommonParameters.FlexEnergy, CommonParameters.BondStates,
    ];

    public override IEquationOfState Bind(ModelContext context)
    {
        var segments = Segment.Read(context);
        double[] shapes = [.. context.Components.Select(one => context.Value(Shape, one))];
        return new NrhbEquation(segments, shapes, new Contacts(segments, new BinaryInteractions(context)), new HydrogenBonds(context));
    }
}
