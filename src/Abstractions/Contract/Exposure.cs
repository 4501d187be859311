namespace PolySorb;

/// <summary>How the amount of gas around a polymer is stated.</summary>
public enum PressureScale
{
    /// <summary>The total, absolute pressure in MPa.</summary>
    Pressure,

    /// <summary>One gas's pressure over its saturation pressure.</summary>
    Activity,

    /// <summary>One gas's fugacity in MPa.</summary>
    Fugacity,
}

/// <summary>A gas at a temperature and a level.</summary>
/// <param name="Gas">Its composition.</param>
/// <param name="Temperature">In K.</param>
/// <param name="Level">On the scale; NaN where the pressure is a result and not a condition.</param>
/// <param name="Scale">What the level is.</param>
public readonly record struct Exposure(GasMixture Gas, double Temperature, double Level, PressureScale Scale = PressureScale.Pressure)
{
    /// <summary>The quantity that the level is.</summary>
    public DataQuantity LevelQuantity =>
        Scale switch
        {
            PressureScale.Activity => DataQuantities.Activity,
            PressureScale.Fugacity => DataQuantities.Fugacity,
            _ => DataQuantities.Pressure,
        };
}
