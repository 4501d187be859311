namespace PolySorb.Nrhb;

/// <summary>The constants that NRHB and LFHB fix for all substances.</summary>
internal static class Lattice
{
    /// <summary>The coordination number.</summary>
    public const double Z = 10;

    /// <summary>v*, in cm3/mol.</summary>
    public const double SiteVolume = 9.75;

    /// <summary>In K; energies and volumes are linear in the distance from it.</summary>
    public const double ReferenceTemperature = 298.15;
}
