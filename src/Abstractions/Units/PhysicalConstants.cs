namespace PolySorb;

/// <summary>Constants in PolySorb's units: K, MPa, cm3, g, mol, J and s, so that pressure times volume is in J.</summary>
public static class PhysicalConstants
{
    /// <summary>The gas constant, in J/(mol K).</summary>
    public const double R = 8.31446261815324;

    /// <summary>Avogadro's number, in 1/mol.</summary>
    public const double Avogadro = 6.02214076e23;

    /// <summary>The volume of a mole of ideal gas at 0 °C and 1 atm.</summary>
    public const double StpCm3PerMole = 22413.969545;

    /// <summary>One standard atmosphere.</summary>
    public const double AtmosphereMPa = 0.101325;

    /// <summary>One Barrer, in mol cm/(cm2 s MPa).</summary>
    public const double Barrer = 1e-10 / StpCm3PerMole / (AtmosphereMPa / 76);
}
