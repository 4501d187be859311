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

    /// <summary>Its fugacity there, in MPa.</summary>
    double DownstreamFugacity(string gas);

    /// <summary>Flux times thickness over the drop in fugacity, in mol/(cm s MPa). It has a value even where there is no drop.</summary>
    double Conductance(string gas);
}
