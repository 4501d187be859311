namespace PolySorb;

/// <summary>What the equation of state gives at a temperature (K) and given concentrations (g/cm3), at equilibrium or not.</summary>
/// <remarks>
/// There is one concentration for each component. None is negative, and not all are zero. Beyond close packing there is
/// no solution. No member allocates, so a sorption model may call them in its inner loop.
/// </remarks>
public interface IPhase
{
    /// <summary>The gases, then the polymer if there is one.</summary>
    IReadOnlyList<Component> Components { get; }

    /// <summary>The density over the highest that the model allows at this composition.</summary>
    double Packing(double temperature, ReadOnlySpan<double> concentrations);

    /// <summary>In MPa.</summary>
    double Pressure(double temperature, ReadOnlySpan<double> concentrations);

    /// <summary>
    /// Fills each component's chemical potential less that of an ideal gas at the same concentration. It is in J/g, so that
    /// the polymer has one too.
    /// </summary>
    void ResidualChemicalPotentials(double temperature, ReadOnlySpan<double> concentrations, Span<double> potentials);

    /// <summary>Fills each gas's fugacity f in MPa. Its whole chemical potential is R T ln f, plus a function of temperature.</summary>
    void Fugacities(double temperature, ReadOnlySpan<double> concentrations, Span<double> fugacities);
}
