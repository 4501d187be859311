using static PolySorb.CommonParameters;

namespace PolySorb.Isotherms;

[ExportPart]
public sealed class HenryPart : SorptionPart
{
    public override string Id => "henry";

    public override string Summary =>
        "Henry's law: the concentration is proportional to the pressure, or to the fugacity if the model has a gas phase";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. DualModeSites.HenryParameters, DryDensity, SampleDensity];

    public override SorptionModel Bind(ModelContext context) => new DualModeModel(context, DualModeSites.ReadHenry(context));
}

[ExportPart]
public sealed class DualModePart : SorptionPart
{
    public override string Id => "dual-mode";

    public override string Summary => "Henry's law plus Langmuir sites for which the gases compete";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. DualModeSites.Parameters, DryDensity, SampleDensity];

    public override SorptionModel Bind(ModelContext context) => new DualModeModel(context, DualModeSites.Read(context));
}

/// <summary>C_i = kD_i f_i + capacity_i affinity_i f_i / (1 + sum_j affinity_j f_j).</summary>
internal sealed class DualModeModel(ModelContext context, DualModeSites[] sites) : SorptionModel
{
    private readonly double? density = context.FilmDensity();
    private readonly double[] gramsPerStpCm3 = [.. context.Gases.Select(gas => gas.MolarMass / PhysicalConstants.StpCm3PerMole)];

    public override SorptionBasis Basis => density is null ? SorptionBasis.Volume : SorptionBasis.MassAndVolume;

    public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
    {
        var temperature = gas.Temperature;
        var vacant = 1 / (1 + DualModeSites.Occupancy(sites, temperature, gas.Fugacities));
        for (var i = 0; i < sites.Length; i++)
        {
            var solubility = sites[i].KD.At(temperature) + sites[i].Capacity.At(temperature) * sites[i].Affinity.At(temperature) * vacant;
            concentrations[i] = solubility * gas.Fugacities[i] * gramsPerStpCm3[i];
        }

        return new PolymerPhase(density ?? 1, density ?? 1);
    }
}
