namespace PolySorb;

/// <summary>A film in steady permeation.</summary>
/// <remarks>
/// A gas whose fraction is zero on both sides gives zeros. A name that neither side has throws <see cref="ArgumentException"/>.
/// </remarks>
public interface IPermeation
{
    /// <summary>The film.</summary>
    IMembrane Membrane { get; }

    /// <summary>The places of its profile: from 0 at the upstream face to 1 at the downstream one.</summary>
    IReadOnlyList<double> Positions { get; }

    /// <summary>At each of <see cref="Positions"/>, in cm3(STP) per cm3 of dry polymer.</summary>
    IReadOnlyList<double> Concentrations(string gas);

    /// <summary>In cm3(STP)/(cm s).</summary>
    double FluxTimesThickness(string gas);

    /// <summary>In Barrer.</summary>
    double Permeability(string gas);

    /// <summary>The drop in concentration over that in partial pressure, in cm3(STP)/(cm3 MPa).</summary>
    double Solubility(string gas);

    /// <summary>Permeability over solubility, in cm2/s.</summary>
    double MeanDiffusivity(string gas);

    /// <summary>Its partial pressure on the downstream side, in MPa.</summary>
    double DownstreamPressure(string gas);
}

/// <summary>The far side of a film.</summary>
/// <param name="Pressure">Total and absolute, in MPa.</param>
/// <param name="Gas">Its composition; null where that is whatever permeates.</param>
public sealed record Downstream(double Pressure, GasMixture? Gas = null)
{
    /// <summary>No gas at all.</summary>
    public static Downstream Vacuum { get; } = new(0);

    /// <summary>The gases that it is known to hold.</summary>
    public IReadOnlyList<string> GasesPresent => Pressure > 0 ? Gas?.WithoutZeros().Names ?? [] : [];
}
