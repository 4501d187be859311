namespace PolySorb;

/// <summary>How strongly a polymer holds a lone molecule of one gas.</summary>
public interface IContactEnergy
{
    /// <summary>In J/mol, positive for attraction, at a temperature (K) and polymer concentration (g/cm3).</summary>
    double AtInfiniteDilution(double temperature, double polymerConcentration);
}
