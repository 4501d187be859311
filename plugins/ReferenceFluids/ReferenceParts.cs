namespace PolySorb.ReferenceFluids;

[ExportPart]
public sealed class ReferenceEquationPart : EquationOfStatePart
{
    public override string Id => "reference";

    public override string Summary => "the reference equation of a pure fluid, or GERG-2008 for a mixture; not for polymers";

    public override IEquationOfState Bind(ModelContext context)
    {
        var settings = context.SettingsOf(this);
        if (context.Components is [.., { IsPolymer: true }])
            throw settings.Error("'reference' describes gases, not polymers; put it in the model's \"gasPhase\" slot");
        var names = string.Join(" with ", context.Gases.Select(gas => gas.Name));
        var ofMixtures = context.Gases.Count > 1 ? $"; GERG-2008 mixes only {string.Join(", ", Gerg2008.Substances)}" : "";
        var found = StandardGasesPart.Find(context.Gases) ?? throw settings.Error($"there is no reference equation of {names}{ofMixtures}");
        context.HoldsWithin($"the reference equation of {names}", found.Temperatures, new Interval(0, found.HighestPressure));
        return found.Equation;
    }
}

[ExportPart]
public sealed class StandardGasesPart : ReferenceGasPart
{
    public override string Id => "standard-gases";

    public override string Summary =>
        "the properties of real gases: the equations of 'reference', and handbook vapour pressures and liquid "
            + "densities for further vapours";

    public override ReferenceEquation? EquationOf(IReadOnlyList<Component> gases) => Find(gases);

    public override ReferenceVapor? VaporOf(Component gas) => Vapours.Find(gas);

    internal static ReferenceEquation? Find(IReadOnlyList<Component> gases) =>
        (gases is [var only] ? Fluid.EquationOf(only) : null) ?? Gerg2008.EquationOf(gases);
}
