namespace PolySorb;

/// <summary>A part for the <c>eos</c> slot that describes only the volume of a pure polymer.</summary>
public abstract class PolymerVolumePart : Part
{
    /// <summary>Builds the model for the context's polymer.</summary>
    public abstract IPolymerVolume Bind(ModelContext context);
}

/// <summary>The volume of a pure polymer at a temperature (K) and pressure (MPa).</summary>
public interface IPolymerVolume
{
    /// <summary>In cm3/g.</summary>
    /// <exception cref="NoSolutionException">The model has no condensed state there.</exception>
    T SpecificVolume<T>(T temperature, T pressure)
        where T : unmanaged, IScalar<T>;

    /// <summary>The fraction of empty sites, where the model has any.</summary>
    double? HoleFraction(double temperature, double pressure) => null;

    /// <summary>Values that follow from the parameters and are worth reporting.</summary>
    IReadOnlyList<Scalar> Properties => [];
}

/// <summary>A pure polymer's equation of state whose constants depend on pressure, as an empirical correction for PVT work.</summary>
public interface IDilatometry
{
    /// <summary>As <see cref="IEquationOfState.ResidualHelmholtz"/>, with the constants taken at a pressure in MPa.</summary>
    T ResidualHelmholtz<T>(T temperature, T pressure, T concentration)
        where T : unmanaged, IScalar<T>;

    /// <summary>The polymer's volume at the packing limit, in cm3/g.</summary>
    double ClosePackedVolume(double temperature, double pressure);
}
