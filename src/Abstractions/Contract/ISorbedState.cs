namespace PolySorb;

/// <summary>A polymer at sorption equilibrium.</summary>
/// <remarks>
/// A gas is named as in the mixture; any other name throws <see cref="ArgumentException"/>. An amount is NaN where it needs
/// a density that the model was not given (see <see cref="Basis"/>).
/// </remarks>
public interface ISorbedState
{
    /// <summary>In K.</summary>
    double Temperature { get; }

    /// <summary>In MPa.</summary>
    double Pressure { get; }

    /// <summary>What the sorption model says of the amorphous polymer.</summary>
    PolymerPhase Phase { get; }

    /// <summary>What the fluid around the polymer really is, as far as that is known.</summary>
    FluidPhase OuterPhase { get; }

    /// <summary>Which amounts are known.</summary>
    SorptionBasis Basis { get; }

    /// <summary>The amorphous part's gain in volume over its dry volume.</summary>
    double Dilation { get; }

    /// <summary>Of the amorphous part with its gases, in g/cm3.</summary>
    double Density { get; }

    /// <summary>In g per g of dry polymer.</summary>
    double Uptake(string gas);

    /// <summary>In g per g of polymer and gases.</summary>
    double MassFraction(string gas);

    /// <summary>In mol per g of dry polymer.</summary>
    double MolarUptake(string gas);

    /// <summary>In cm3(STP) per cm3 of the dry film.</summary>
    double Concentration(string gas);

    /// <summary>In MPa.</summary>
    double Fugacity(string gas);

    /// <summary>What the user should know about this state. It can cost more than the state itself.</summary>
    IReadOnlyList<Notice> Review();
}
