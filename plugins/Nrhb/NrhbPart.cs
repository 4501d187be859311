namespace PolySorb.Nrhb;

[ExportPart]
public sealed class NrhbPart : EquationOfStatePart
{
    public override string Id => "nrhb";

    public override string Summary => "the non-random hydrogen-bonding lattice fluid; together with 'netgp' it is the NETGP-NRHB model";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. Segment.Parameters,
        LatticeEquation.VspPressure,
        .. ShapeFactor.Parameters,
        .. BinaryInteractions.Parameters,
        .. HydrogenBonds.Parameters,
        .. ChainFlexibility.Parameters,
    ];

    public override bool HasHoles => true;

    public override IEquationOfState Bind(ModelContext context) => Build(context);

    public override IDilatometry BindDilatometry(ModelContext context) => Build(context).ForDilatometry(context);

    public override IConfigurationalEntropy BindEntropy(ModelContext context)
    {
        var equation = Build(context);
        return ChainFlexibility.Bind(context, chains => new NrhbEntropy(equation, context.Components, chains));
    }

    public override IContactEnergy BindContactEnergy(ModelContext context) => new NrhbContactEnergy(Build(context), context.Gases[0]);

    public override IEnumerable<ConsistencyCheck> Check(ModelContext context, double temperature)
    {
        var equation = Build(context);
        return [.. LatticeChecks.OfContacts(equation, context, temperature), .. LatticeChecks.OfBonds(equation, context, temperature)];
    }

    private static NrhbEquation Build(ModelContext context)
    {
        var segments = Segment.Read(context);
        double[] shapes = [.. context.Components.Select(one => ShapeFactor.Of(context, one))];
        return new NrhbEquation(segments, shapes, new Contacts(segments, new BinaryInteractions(context)), new HydrogenBonds(context));
    }
}
