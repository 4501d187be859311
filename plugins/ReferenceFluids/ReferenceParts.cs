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
        "the equations of 'reference', and Perry's vapour pressures and liquid densities for six more vapours";

    public override ReferenceEquation? EquationOf(IReadOnlyList<Component> gases) => Find(gases);

    public override ReferenceVapor? VaporOf(Component gas)
    {
        if (CoefficientFile.Read("vapours")!.Find(line => line.Text(0) == gas.Name) is not { } line)
            return null;
        var (critical, c1, c2, c3, c4, c5) = (line[2], line[3], line[4], line[5], line[6], line[7]);
        var (d1, d2, d4) = (line[8], line[9], line[10]);
        return new ReferenceVapor(
            new Interval(line[1], critical),
            Pressure: t => 1e-6 * Math.Exp(c1 + c2 / t + c3 * Math.Log(t) + c4 * Math.Pow(t, c5)),
            LiquidDensity: t => 1e-6 * gas.MolarMass * d1 / Math.Pow(d2, 1 + Math.Pow(1 - t / critical, d4))
        );
    }

    internal static ReferenceEquation? Find(IReadOnlyList<Component> gases) =>
        (gases is [var only] ? Fluid.EquationOf(only) : null) ?? Gerg2008.EquationOf(gases);
}
