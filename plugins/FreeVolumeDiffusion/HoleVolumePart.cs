using static PolySorb.ParameterScope;

namespace PolySorb.FreeVolumeDiffusion;

[ExportPart]
public sealed class HoleVolumePart : SorptionPart
{
    internal static readonly Parameter OccupiedVolume = new("occupiedVolume", Polymer, "cm3/mol", "occupied volume of a repeat unit")
    {
        Typical = 120,
        Positive = true,
    };

    internal static readonly Parameter HoleExpansion = new(
        "holeExpansion",
        Substance,
        "cm3/(mol K)",
        "hole volume of a molecule or repeat unit, per kelvin"
    )
    {
        Typical = 0.04,
        PolymerTypical = 0.01,
        Positive = true,
    };

    internal static readonly Parameter InterstitialExpansion = new(
        "interstitialExpansion",
        Polymer,
        "cm3/(mol K)",
        "interstitial volume per kelvin"
    )
    {
        Typical = 0.06,
        Minimum = 0,
    };

    internal static readonly Parameter RepeatUnitMass = new("repeatUnitMass", Polymer, "g/mol", "molar mass of the repeat unit")
    {
        Typical = 150,
        Positive = true,
    };
    internal static readonly Parameter CriticalPressure = new("criticalPressure", Gas, "MPa", "critical pressure")
    {
        Typical = 5,
        Positive = true,
    };
    internal static readonly Parameter CriticalTemperature = new("criticalTemperature", Gas, "K", "critical temperature")
    {
        Typical = 300,
        Positive = true,
    };
    internal static readonly Parameter VaporPressureSlope = new(
        "vaporPressureSlope",
        Gas,
        "K",
        "slope of the vapour pressure curve, -d(ln p0)/d(1/T)"
    )
    {
        Typical = 2000,
        Positive = true,
    };
    internal static readonly Parameter Eta = new("eta", Pair, "", "ratio of the glass's excess to its equilibrium hole volume")
    {
        Typical = 0.15,
        Minimum = 0,
    };
    internal static readonly Parameter Chi12 = new("chi12", Pair, "", "interaction of dissolved gas with the polymer") { Typical = -0.5 };
    internal static readonly Parameter Chi32 = new("chi32", Pair, "", "interaction of gas in the excess holes with the polymer")
    {
        Typical = -3,
    };

    public override string Id => "hole-volume";

    public override string Summary => "one ideal gas mixing with a polymer's hole volume, with excess holes in a glass";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        OccupiedVolume,
        HoleExpansion,
        InterstitialExpansion,
        RepeatUnitMass,
        CriticalPressure,
        CriticalTemperature,
        VaporPressureSlope,
        Eta,
        Chi12,
        Chi32,
        CommonParameters.Crystallinity,
    ];

    public override SorptionModel Bind(ModelContext context) =>
        context.Gases is [var gas]
            ? new HoleVolumeModel(context, gas, context.Polymer)
            : throw context.SettingsOf(this).Error("'hole-volume' describes exactly one gas in a polymer");
}
