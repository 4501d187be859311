namespace PolySorb;

/// <summary>
/// The engine's solvers for a polymer phase over the model's equation of state. Each follows the stable branch that
/// starts at zero uptake, or throws <see cref="NoSolutionException"/>. Units: K, MPa and g/cm3.
/// </summary>
public abstract class PolymerPhaseSolver
{
    private protected PolymerPhaseSolver() { }

    /// <summary>The density of the pure polymer at equilibrium.</summary>
    public abstract double PureDensity(double temperature, double pressure);

    /// <summary>The density of the pure polymer with no free volume left.</summary>
    public abstract double ClosePackedDensity(double temperature);

    /// <summary>Finds the gases' concentrations where the polymer's is given. On entry they are zeros, or a nearby solution.</summary>
    public abstract void AtPolymerConcentration(
        double temperature,
        double polymerConcentration,
        ReadOnlySpan<double> fugacities,
        Span<double> concentrations
    );

    /// <summary>Finds the gases' concentrations where the pressure is given, and returns the polymer's.</summary>
    public abstract double AtPressure(double temperature, double pressure, ReadOnlySpan<double> fugacities, Span<double> concentrations);

    /// <summary>The fugacities of the model's gas phase at other partial pressures, all above zero.</summary>
    public abstract void GasFugacities(double temperature, ReadOnlySpan<double> partialPressures, Span<double> fugacities);
}
