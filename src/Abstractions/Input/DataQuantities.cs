namespace PolySorb;

/// <summary>The quantities that the standard steps read from data. Case, spaces and underscores in a heading do not count.</summary>
public static class DataQuantities
{
    /// <summary>Headings for an amount of sorbed gas, whose unit says which of the quantities it is.</summary>
    private static readonly string[] Sorbed =
    [
        "uptake",
        "concentration",
        "solubility",
        "sorption",
        "loading",
        "q",
        "C",
        "conc",
        "gas uptake",
        "gas concentration",
        "gas solubility",
        "mass uptake",
        "molar uptake",
        "mass gain",
        "weight gain",
        "mass change",
        "weight change",
        "change in mass",
        "mass ratio",
        "amount sorbed",
        "amount adsorbed",
        "amount absorbed",
        "sorbed amount",
        "adsorbed amount",
        "quantity adsorbed",
        "sorbed concentration",
        "equilibrium uptake",
        "qe",
        "qeq",
        "Ceq",
    ];

    /// <summary>Temperature.</summary>
    public static DataQuantity Temperature { get; } =
        new("temperature", "K")
        {
            Aliases = ["T", "temp", "sample temperature", "sample temp", "cell temperature", "Temperatur", "température", "temperatura"],
        };

    /// <summary>Total, absolute pressure.</summary>
    public static DataQuantity Pressure { get; } =
        new("pressure", "MPa")
        {
            Aliases =
            [
                "P",
                "p",
                "press",
                "pres",
                "total pressure",
                "P total",
                "Ptot",
                "gas pressure",
                "equilibrium pressure",
                "Peq",
                "feed pressure",
                "P feed",
                "upstream pressure",
                "P up",
                "Druck",
                "pression",
                "pressione",
                "presión",
            ],
            StandIns = ["Pe", "target pressure", "set pressure", "pressure setpoint", "Pset"],
        };

    /// <summary>The pressure of one gas of a mixture. Any name of the pressure that names a gas is one too.</summary>
    public static DataQuantity PartialPressure { get; } = new("partialPressure", "MPa") { Aliases = ["P partial"] };

    /// <summary>The pressure on the far side of a film.</summary>
    public static DataQuantity DownstreamPressure { get; } =
        new("downstreamPressure", "MPa") { Aliases = ["permeate pressure", "P down", "P downstream", "P permeate"] };

    /// <summary>Fugacity of a pure gas, in place of its pressure.</summary>
    public static DataQuantity Fugacity { get; } = new("fugacity", "MPa") { Aliases = ["f", "fug", "feed fugacity", "upstream fugacity"] };

    /// <summary>Pressure over saturation pressure.</summary>
    public static DataQuantity Activity { get; } =
        new("activity", "")
        {
            Aliases =
            [
                "a",
                "aw",
                "vapor activity",
                "relative pressure",
                "P/P0",
                "P/Po",
                "P/Ps",
                "P/Psat",
                "relative humidity",
                "RH",
                "actual RH",
                "measured RH",
                "sample RH",
            ],
            StandIns =
            [
                "humidity",
                "water activity",
                "target RH",
                "RH target",
                "set RH",
                "RH set",
                "RH setpoint",
                "target P/P0",
                "target P/Po",
            ],
        };

    /// <summary>Mole fraction in the gas, or in the vapour over a liquid.</summary>
    public static DataQuantity VaporFraction { get; } =
        new("vaporFraction", "mol/mol")
        {
            Aliases = ["y", "vapor mole fraction", "gas mole fraction", "gas fraction", "feed mole fraction", "feed fraction"],
        };

    /// <summary>Mole fraction in a liquid.</summary>
    public static DataQuantity LiquidFraction { get; } = new("liquidFraction", "mol/mol") { Aliases = ["x", "liquid mole fraction"] };

    /// <summary>Mass of gas per mass of dry polymer.</summary>
    public static DataQuantity Uptake { get; } =
        new("uptake", "g/g") { Aliases = Sorbed, StandIns = ["Va", "Vads", "amount", "adsorbed", "sorbed"] };

    /// <summary>Mass of gas per mass of the mixture.</summary>
    public static DataQuantity MassFraction { get; } =
        new("massFraction", "g/g") { Aliases = ["w", "ω", "weight fraction", "wt fraction", "mass frac", "weight frac", "wt frac"] };

    /// <summary>Amount of gas per volume of dry polymer.</summary>
    public static DataQuantity Concentration { get; } = new("concentration", "cm3(STP)/cm3") { Aliases = Sorbed };

    /// <summary>Amount of gas per mass of dry polymer.</summary>
    public static DataQuantity MolarUptake { get; } = new("molarUptake", "mol/g") { Aliases = Sorbed };

    /// <summary>Gain in volume over the dry volume.</summary>
    public static DataQuantity Dilation { get; } =
        new("dilation", "cm3/cm3")
        {
            Aliases = ["dilatation", "swelling", "volume dilation", "volume swelling", "volume change", "dV/V0", "dV/V", "ΔV/V0", "ΔV/V"],
        };

    /// <summary>Volume per mass.</summary>
    public static DataQuantity SpecificVolume { get; } =
        new("specificVolume", "cm3/g")
        {
            Aliases = ["v", "Vsp", "volume", "spec vol", "spec volume", "V pol", "V polymer", "polymer specific volume"],
        };

    /// <summary>Mass per volume.</summary>
    public static DataQuantity Density { get; } =
        new("density", "g/cm3") { Aliases = ["rho", "ρ", "dens", "mass density", "rho pol", "rho polymer"] };

    /// <summary>The pressure at which a pure fluid boils.</summary>
    public static DataQuantity VaporPressure { get; } =
        new("vaporPressure", "MPa")
        {
            Aliases = ["Psat", "Pvap", "Pv", "saturation pressure", "saturated vapor pressure", "saturation vapor pressure"],
        };

    /// <summary>Density of the saturated liquid.</summary>
    public static DataQuantity LiquidDensity { get; } =
        new("liquidDensity", "g/cm3")
        {
            Aliases = ["saturated liquid density", "density liquid", "rho liquid", "rho liq", "rho L", "ρ liq", "ρ L"],
        };

    /// <summary>Density of the saturated vapour.</summary>
    public static DataQuantity VaporDensity { get; } =
        new("vaporDensity", "g/cm3")
        {
            Aliases = ["saturated vapor density", "density vapor", "rho vapor", "rho vap", "rho V", "ρ vap", "ρ V"],
        };

    /// <summary>Glass transition temperature.</summary>
    public static DataQuantity Tg { get; } =
        new("tg", "K") { Aliases = ["Tg", "glass transition", "glass transition temperature", "glass temperature"] };

    /// <summary>Flux times thickness, over the difference in pressure.</summary>
    public static DataQuantity Permeability { get; } =
        new("permeability", "Barrer") { Aliases = ["P", "Pe", "perm", "permeability coefficient"] };

    /// <summary>Flux over the difference in pressure.</summary>
    public static DataQuantity Permeance { get; } = new("permeance", "GPU") { Aliases = ["P/l", "Q", "P"] };

    /// <summary>Diffusion coefficient.</summary>
    public static DataQuantity Diffusivity { get; } =
        new("diffusivity", "cm2/s")
        {
            Aliases = ["D", "Deff", "diffusion coefficient", "diffusion coeff", "mutual diffusivity", "mutual diffusion coefficient"],
        };

    /// <summary>Time. Clock times and dates become seconds from the first row.</summary>
    public static DataQuantity Time { get; } =
        new("time", "s")
        {
            Aliases =
            [
                "t",
                "elapsed time",
                "elapsed",
                "time elapsed",
                "run time",
                "clock time",
                "clock",
                "time stamp",
                "date time",
                "date/time",
                "date",
                "Zeit",
            ],
        };

    /// <summary>What a balance reads.</summary>
    public static DataQuantity Mass { get; } =
        new("mass", "g")
        {
            Aliases = ["m", "weight", "sample mass", "sample weight"],
            StandIns = ["unsubtracted weight", "balance reading"],
        };

    /// <summary>The uptake half-way through a sorption step, to which that step's diffusivity belongs.</summary>
    public static DataQuantity MeanUptake { get; } = new("meanUptake", "g/g") { Aliases = ["average uptake"] };

    /// <summary>As <see cref="MeanUptake"/>, per volume of dry polymer.</summary>
    public static DataQuantity MeanConcentration { get; } =
        new("meanConcentration", "cm3(STP)/cm3") { Aliases = ["average concentration"] };

    /// <summary>As <see cref="MeanUptake"/>, in moles.</summary>
    public static DataQuantity MeanMolarUptake { get; } = new("meanMolarUptake", "mol/g");

    /// <summary>Every quantity above, except <see cref="DownstreamPressure"/>.</summary>
    public static IReadOnlyList<DataQuantity> All { get; } =
    [
        Temperature,
        Pressure,
        PartialPressure,
        Fugacity,
        Activity,
        VaporFraction,
        LiquidFraction,
        Uptake,
        MassFraction,
        Concentration,
        MolarUptake,
        Dilation,
        SpecificVolume,
        Density,
        VaporPressure,
        LiquidDensity,
        VaporDensity,
        Tg,
        Permeability,
        Permeance,
        Diffusivity,
        Time,
        Mass,
        MeanUptake,
        MeanConcentration,
        MeanMolarUptake,
    ];
}
