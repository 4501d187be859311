using static PolySorb.ParameterScope;

namespace PolySorb;

/// <summary>Parameters that mean the same in every model. A part lists those that it uses among its own.</summary>
public static class CommonParameters
{
    /// <summary>The molar mass of a gas. Every model has it, as <see cref="Component.MolarMass"/>.</summary>
    public static Parameter MolarMass { get; } = new("molarMass", Gas, "g/mol", "molar mass") { Typical = 44, Positive = true };

    /// <summary>The binary interaction parameter at 0 K.</summary>
    public static Parameter Kij { get; } =
        new("kij", Pair, "", "binary interaction parameter: kij(T) = kij + kijSlope T")
        {
            Default = 0,
            WarnsOnDefault = true,
            Typical = 0.1,
        };

    /// <summary>The change of the binary interaction parameter with temperature.</summary>
    public static Parameter KijSlope { get; } =
        new("kijSlope", Pair, "1/K", "change of kij with temperature") { Default = 0, Typical = 2e-4 };

    /// <summary>The density of the dry polymer, or of its amorphous part.</summary>
    public static Parameter DryDensity { get; } =
        new("dryDensity", Polymer, "g/cm3", "density of the dry polymer (of its amorphous part)")
        {
            Typical = 1.1,
            Positive = true,
            Plausible = new Interval(0.6, 2.5),
        };

    /// <summary>The density of the whole dry film, which amounts per volume refer to.</summary>
    public static Parameter SampleDensity { get; } =
        DryDensity with
        {
            Name = "sampleDensity",
            Help = "density of the whole dry film, crystals included; concentrations refer to the volume of this film",
        };

    /// <summary>The mass fraction of the polymer that is crystalline and takes up nothing.</summary>
    public static Parameter Crystallinity { get; } =
        new("crystallinity", Polymer, "g/g", "mass fraction of crystals; they take up no gas")
        {
            Default = 0,
            Typical = 0.3,
            Minimum = 0,
            Maximum = 0.999,
        };

    /// <summary>What it costs to flex a bond of the chain, in Gibbs and DiMarzio's entropy.</summary>
    public static Parameter FlexEnergy { get; } =
        new("flexEnergy", Substance, "J/mol", "energy needed to bend a bond of the chain; 0 for a gas if left out")
        {
            Typical = 2000,
            PolymerTypical = 4000,
        };

    /// <summary>How many states a bond of the chain has.</summary>
    public static Parameter BondStates { get; } =
        new("bondStates", Substance, "", "number of conformations of a bond; a gas takes the polymer's value if left out")
        {
            PolymerDefault = 5,
            Typical = 5,
            Minimum = 2.001,
        };

    /// <summary>The measured glass transition of the dry polymer at 1 atm.</summary>
    public static Parameter Tg { get; } =
        new("tg", Polymer, "K", "measured glass transition of the dry polymer at 1 atm")
        {
            Typical = 380,
            Positive = true,
            Plausible = new Interval(130, 850),
        };

    /// <summary>Where constants that change with temperature have their given values.</summary>
    public static Parameter ReferenceTemperature { get; } =
        new("referenceTemperature", Pair, "K", "the temperature at which the constants have their given values")
        {
            Default = 308.15,
            Typical = 308.15,
            Positive = true,
        };

    /// <summary>How a glass swells inside a membrane. The engine reads it, for every diffusion law.</summary>
    public static Parameter Profile { get; } =
        new(
            "profile",
            Pair,
            "",
            "how a glass swells inside a membrane: 'local' follows the gas at each depth, as real glasses do; "
                + "'upstream' swells the whole film like its feed side, and is used if left out"
        )
        {
            Kind = ParameterKind.Choice,
            Choices = [SwellingProfiles.Local, SwellingProfiles.Upstream],
            DescribesOtherValues = true,
        };

    /// <summary>
    /// What the constants of an isotherm with no gas phase belong to. The engine reads it, and a fit to fugacities sets it.
    /// </summary>
    public static Parameter DrivingForce { get; } =
        new(
            "drivingForce",
            Pair,
            "",
            "whether an isotherm with no gas phase takes pressures or fugacities; 'pressure' unless it was fitted to fugacities"
        )
        {
            Kind = ParameterKind.Choice,
            Choices = [DrivingForces.Pressure, DrivingForces.Fugacity],
        };

    /// <summary>A substance's structure. Every model has it.</summary>
    public static Parameter Smiles { get; } =
        new("smiles", Substance, "", "the structure as SMILES; for a polymer, write the repeat unit with * at its ends")
        {
            Kind = ParameterKind.Text,
        };

    internal static IReadOnlyList<Parameter> OfEveryModel { get; } = [MolarMass, Smiles, Profile, DrivingForce];
}

/// <summary>The words of <see cref="CommonParameters.Profile"/>.</summary>
internal static class SwellingProfiles
{
    public const string Local = "local";
    public const string Upstream = "upstream";
}

/// <summary>The words of <see cref="CommonParameters.DrivingForce"/>.</summary>
internal static class DrivingForces
{
    public const string Pressure = "pressure";
    public const string Fugacity = "fugacity";
}
