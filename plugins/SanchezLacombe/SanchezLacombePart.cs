using static PolySorb.ParameterScope;

namespace PolySorb.SanchezLacombe;

[ExportPart]
public sealed class SanchezLacombePart : EquationOfStatePart
{
    private static readonly Parameter TStar = new("tStar", Substance, "K", "characteristic temperature")
    {
        Typical = 400,
        PolymerTypical = 700,
        Positive = true,
    };

    private static readonly Parameter PStar = new("pStar", Substance, "MPa", "characteristic pressure") { Typical = 450, Positive = true };

    private static readonly Parameter RhoStar = new("rhoStar", Substance, "g/cm3", "close-packed density")
    {
        Typical = 1,
        PolymerTypical = 1.25,
        Positive = true,
    };

    public override string Id => "sanchez-lacombe";

    public override string Summary => "the Sanchez-Lacombe lattice fluid; together with 'netgp' it is the NELF model";

    public override IReadOnlyList<Parameter> Parameters { get; } = [TStar, PStar, RhoStar, .. ChainFlexibility.Parameters];

    public override string MixingFamily => LatticeFluidMixingRulePart.FamilyName;

    public override string DefaultMixingRule => "classic";

    public override bool HasHoles => true;

    public override IEquationOfState Bind(ModelContext context) => new SanchezLacombeEquation(BindRule(context));

    public override IConfigurationalEntropy BindEntropy(ModelContext context)
    {
        var rule = BindRule(context);
        return ChainFlexibility.Bind(context, chains => new CondoEntropy(rule, context.Components, chains));
    }

    private static ILatticeFluidMixingRule BindRule(ModelContext context)
    {
        var fluids = new LatticeFluid[context.Components.Count];
        for (var i = 0; i < fluids.Length; i++)
        {
            var one = context.Components[i];
            fluids[i] = new LatticeFluid(context.Value(TStar, one), context.Value(PStar, one), context.Value(RhoStar, one));
        }

        return ((LatticeFluidMixingRulePart)context.MixingRule!).Bind(context, fluids);
    }
}
