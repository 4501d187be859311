namespace PolySorb;

/// <summary>A film under the pressure of its upstream face, whose fugacities vary from place to place.</summary>
/// <remarks>Lists and spans have one entry for each of <see cref="Gases"/>. Fugacities are in MPa, and may be zero.</remarks>
public interface IMembrane
{
    /// <summary>The gases that are really there.</summary>
    IReadOnlyList<Component> Gases { get; }

    /// <summary>At zero pressure these are traces, so that ratios have their limit.</summary>
    IReadOnlyList<double> UpstreamFugacities { get; }

    /// <summary>The upstream face.</summary>
    ISorbedState Face { get; }

    /// <summary>A gas's place in the lists, or -1 where there is none of it.</summary>
    int IndexOf(string gas);

    /// <summary>The place in the film that has these fugacities.</summary>
    LocalTransport At(ReadOnlySpan<double> fugacities);

    /// <summary>Moves a place to other fugacities without allocating. Its last state is the start of the search.</summary>
    void Update(LocalTransport place, ReadOnlySpan<double> fugacities);

    /// <summary>D = L d(ln f)/d(ln content) in cm2/s, with the other gases' contents held.</summary>
    IReadOnlyList<double> MutualDiffusivities(IReadOnlyList<double> fugacities);
}

/// <summary>What transport needs to know of one place in a film, for each gas. It belongs to one thread.</summary>
/// <param name="gases">How many there are.</param>
public sealed class LocalTransport(int gases)
{
    /// <summary>In g/cm3 of the amorphous phase.</summary>
    public double[] Concentrations { get; } = new double[gases];

    /// <summary>L, in cm2/s.</summary>
    public double[] Mobilities { get; } = new double[gases];

    /// <summary>Q, for which the molar flux is -Q df/dx, in mol/(cm s MPa).</summary>
    public double[] Conductances { get; } = new double[gases];

    /// <summary>In mol per cm3 of the volume that x measures.</summary>
    public double[] Contents { get; } = new double[gases];

    /// <summary>In g per g of the whole dry polymer.</summary>
    public double[] Uptakes { get; } = new double[gases];

    /// <summary>What the sorption model says of the polymer there.</summary>
    public PolymerPhase Phase { get; internal set; }
}
