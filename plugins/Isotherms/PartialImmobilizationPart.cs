using static PolySorb.ParameterScope;

namespace PolySorb.Isotherms;

[ExportPart]
public sealed class PartialImmobilizationPart : DiffusionPart
{
    private static readonly Parameter DiffusionEnergy = new(
        "diffusionEnergy",
        Pair,
        "J/mol",
        "activation energy of diffusion, for both populations"
    )
    {
        Default = 0,
        Typical = 30000,
    };
    private static readonly Parameter HenryDiffusivity = new("henryDiffusivity", Pair, "cm2/s", "diffusivity of the dissolved gas")
    {
        Typical = 2e-8,
        Positive = true,
        IsIsothermal = true,
        TemperatureLaw = DiffusionEnergy,
    };
    private static readonly Parameter MobileFraction = new(
        "mobileFraction",
        Pair,
        "",
        "F: the diffusivity of the Langmuir population divided by henryDiffusivity"
    )
    {
        Typical = 0.1,
        Minimum = 0,
    };

    public override string Id => "partial-immobilization";

    public override string Summary => "Paul and Koros's dual-mode transport, in which the Langmuir population is less mobile";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [HenryDiffusivity, MobileFraction, DiffusionEnergy, .. DualModeSites.Parameters];

    public override bool NeedsPolymerDensity => false;

    public override IDiffusionLaw Bind(ModelContext context) => new Law(context);

    /// <summary>
    /// The flux is -D dC_m/dx, with the mobile concentration C_m = C_Henry + F C_Langmuir. As a mobility that is
    /// L C = D C_m d(ln C_m)/d(ln f). In a mixture the derivative is taken along the path on which all C_m keep their
    /// ratios, which is the profile of steady permeation into a vacuum, so Koros's mixed-gas formula follows exactly.
    /// </summary>
    private sealed class Law(ModelContext context) : IDiffusionLaw
    {
        private readonly DualModeSites[] sites = DualModeSites.Read(context);
        private readonly VantHoff[] diffusivities =
        [
            .. context.Gases.Select(gas => VantHoff.Read(context, gas, HenryDiffusivity, DiffusionEnergy)),
        ];
        private readonly double[] mobileFractions = [.. context.Gases.Select(gas => context.Value(MobileFraction, gas, context.Polymer))];
        private readonly double[] gramsPerStpCm3 = [.. context.Gases.Select(gas => gas.MolarMass / PhysicalConstants.StpCm3PerMole)];

        public void Mobilities(in LocalState state, Span<double> mobilities)
        {
            var temperature = state.Temperature;
            var occupancy = DualModeSites.Occupancy(sites, temperature, state.Fugacities);

            // Crowding is -d(ln C_m)/dB at constant own fugacity, where B is the occupancy.
            Span<double> crowding = stackalloc double[sites.Length];
            var feedback = 1.0;
            for (var i = 0; i < sites.Length; i++)
            {
                var (henry, affinity) = (sites[i].KD.At(temperature), sites[i].Affinity.At(temperature));
                var langmuir = mobileFractions[i] * sites[i].Capacity.At(temperature) * affinity / (1 + occupancy);
                crowding[i] = langmuir / (henry + langmuir) / (1 + occupancy);
                feedback -= affinity * state.Fugacities[i] * crowding[i];
                mobilities[i] =
                    diffusivities[i].At(temperature)
                    * (henry + langmuir)
                    * state.Fugacities[i]
                    * gramsPerStpCm3[i]
                    / state.Concentrations[i];
            }

            for (var i = 0; i < sites.Length; i++)
                mobilities[i] /= 1 + crowding[i] * occupancy / feedback;
        }
    }
}
