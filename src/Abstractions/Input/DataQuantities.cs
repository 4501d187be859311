namespace PolySorb;

/// <summary>The quantities that the standard steps read from data.</summary>
public static class DataQuantities
{
    /// <summary>Temperature.</summary>
    public static DataQuantity Temperature { get; } = new("temperature", "K") { Aliases = ["T", "temp"] };

    /// <summary>Total, absolute pressure.</summary>
    public static DataQuantity Pressure { get; } = new("pressure", "MPa") { Aliases = ["P"] };

    /// <summary>The pressure of one gas of a mixture.</summary>
    public static DataQuantity PartialPressure { get; } = new("partialPressure", "MPa");

    /// <summary>Fugacity of a pure gas, in place of its pressure.</summary>
    public static DataQuantity Fugacity { get; } = new("fugacity", "MPa") { Aliases = ["f"] };

    /// <summary>Pressure over saturation pressure.</summary>
    public static DataQuantity Activity { get; } = new("activity", "") { Aliases = ["a"] };

    /// <summary>Mole fraction in the gas, or in the vapour over a liquid.</summary>
    public static DataQuantity VaporFraction { get; } = new("vaporFraction", "mol/mol") { Aliases = ["y"] };

    /// <summary>Mass of gas per mass of dry polymer.</summary>
    public static DataQuantity Uptake { get; } = new("uptake", "g/g");

    /// <summary>Mass of gas per mass of the mixture.</summary>
    public static DataQuantity MassFraction { get; } = new("massFraction", "g/g") { Aliases = ["w"] };

    /// <summary>Amount of gas per volume of dry polymer.</summary>
    public static DataQuantity Concentration { get; } = new("concentration", "cm3(STP)/cm3") { Aliases = ["C"] };

    /// <summary>Amount of gas per mass of dry polymer.</summary>
    public static DataQuantity MolarUptake { get; } = new("molarUptake", "mol/g");

    /// <summary>Gain in volume over the dry volume.</summary>
    public static DataQuantity Dilation { get; } = new("dilation", "cm3/cm3");

    /// <summary>Every quantity above.</summary>
    public static IReadOnlyList<DataQuantity> All { get; } =
        [Temperature, Pressure, PartialPressure, Fugacity, Activity, VaporFraction, Uptake, MassFraction, Concentration, MolarUptake, Dilation];
}
