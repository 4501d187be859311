namespace PolySorb;

/// <summary>A polymer by one model. Temperatures are in K, and pressures are total, absolute and in MPa.</summary>
/// <remarks>The members that prepare only bind the parts, so that a step can refuse a study before anything is computed.</remarks>
public interface IPolymer
{
    /// <summary>Its name.</summary>
    string Name { get; }

    /// <summary>Refuses a model that gives no volume. Returns the values that follow from its parameters and are worth reporting.</summary>
    IReadOnlyList<Scalar> PrepareVolume(double temperature);

    /// <summary>Of the pure polymer at equilibrium, in cm3/g.</summary>
    double SpecificVolume(double temperature, double pressure);

    /// <summary>The same with its derivatives.</summary>
    VolumeState VolumeAt(double temperature, double pressure);

    /// <summary>
    /// Refuses a model that gives no sorption of these gases on this scale. What it returns says which amounts are known.
    /// </summary>
    SorptionModel PrepareSorption(IReadOnlyList<string> gases, double temperature, PressureScale scale);

    /// <summary>The polymer at sorption equilibrium with a gas.</summary>
    ISorbedState Sorb(GasMixture gas, double temperature, double pressure);

    /// <summary>
    /// What to know about such a state, for a step that has no grid to do this. The study then also warns if the state lies beyond the
    /// range of the values that were used.
    /// </summary>
    IReadOnlyList<Notice> ReviewUse(GasMixture gas, double temperature, double pressure);

    /// <summary>How strongly it holds one gas; null where the model does not say.</summary>
    IContactEnergy? ContactEnergy(string gas, double temperature);

    /// <summary>Refuses a model that gives no transport of these gases.</summary>
    void PrepareTransport(IReadOnlyList<string> gases, double temperature);

    /// <summary>A film whose upstream face is under this gas, for mobilities at any local composition.</summary>
    IMembrane Membrane(GasMixture gas, double temperature, double pressure);

    /// <summary>Steady permeation from this gas; into a vacuum where there is no downstream side.</summary>
    IPermeation Permeate(GasMixture gas, double temperature, double pressure, Downstream? downstream = null);

    /// <summary>Its glass transitions under a gas, or dry. The temperature only serves to find missing parameters now.</summary>
    IGlassTransition GlassTransition(GasMixture gas, double temperature = 300);
}

/// <summary>A pure polymer at a temperature and pressure.</summary>
/// <param name="SpecificVolume">In cm3/g.</param>
/// <param name="Expansivity">In 1/K.</param>
/// <param name="Compressibility">In 1/MPa.</param>
/// <param name="HoleFraction">The fraction of empty sites, where the model has any.</param>
public readonly record struct VolumeState(double SpecificVolume, double Expansivity, double Compressibility, double? HoleFraction);
