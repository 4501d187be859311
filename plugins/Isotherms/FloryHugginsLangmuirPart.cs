namespace PolySorb.Isotherms;

[ExportPart]
public sealed class FloryHugginsLangmuirPart : SorptionPart
{
    private static readonly Parameter Affinity = new("siteAffinity", ParameterScope.Pair, "", "Langmuir affinity, per unit of activity")
    {
        Typical = 10,
        Positive = true,
        IsIsothermal = true,
    };

    public override string Id => "flory-huggins-langmuir";

    public override string Summary => "an S-shaped isotherm of one vapour in a glass: Flory-Huggins plus Langmuir sites";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. FloryHuggins.Parameters, DualModeSites.CapacityParameter, Affinity];

    public override SorptionModel Bind(ModelContext context) => new Model(context, this);

    /// <summary>C = C_FH(a) + capacity b a / (1 + b a), per dry volume. The sites are holes, and swell nothing.</summary>
    private sealed class Model(ModelContext context, Part part) : VaporIsotherm(context, part)
    {
        private readonly FloryHuggins solution = new(context, VaporOf(context, part));
        private readonly double affinity = context.Value(Affinity, context.Gases[0], context.Polymer);
        private readonly double capacityGramsPerCm3 =
            context.Value(DualModeSites.CapacityParameter, context.Gases[0], context.Polymer)
            * context.Gases[0].MolarMass
            / PhysicalConstants.StpCm3PerMole;

        protected override PolymerPhase Solve(double activity, double temperature, out double concentration)
        {
            var phase = solution.Solve(activity, temperature, out concentration);
            var inSites = capacityGramsPerCm3 * affinity * activity / (1 + affinity * activity);
            concentration += inSites * phase.PolymerConcentration / phase.DryDensity;
            return phase with { State = PolymerState.Unspecified };
        }
    }
}
