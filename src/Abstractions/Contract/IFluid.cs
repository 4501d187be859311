namespace PolySorb;

/// <summary>A gas or liquid of one composition, with no polymer.</summary>
public interface IFluid
{
    /// <summary>Whether it is an ideal gas, because the model has no equation of state for it.</summary>
    bool IsIdeal { get; }

    /// <summary>Where its properties come from.</summary>
    FluidSource Source { get; }

    /// <summary>
    /// Null where the model has none. That of a mixture is the point at which it would be critical if it could not demix.
    /// </summary>
    CriticalPoint? Critical { get; }

    /// <summary>Refuses an ideal gas or missing parameters now, before anything is computed.</summary>
    /// <param name="purpose">What needs the equation of state, as the message should name it.</param>
    /// <param name="temperature">In K.</param>
    void Prepare(string purpose, double temperature);

    /// <summary>The state of lowest Gibbs energy at this composition.</summary>
    FluidState At(double temperature, double pressure);

    /// <summary>
    /// As <see cref="At"/>, but also for a mixture that is unstable as one phase. Ask <see cref="WouldSplit"/> before you trust it.
    /// </summary>
    FluidState AsOnePhase(double temperature, double pressure);

    /// <summary>What to call a state. A mixture is named as a pure fluid with its isotherms would be.</summary>
    FluidPhase PhaseOf(FluidState state);

    /// <summary>Whether a phase of another composition would lower the Gibbs energy, so that <see cref="At"/> is only metastable.</summary>
    bool WouldSplit(double temperature, double pressure);

    /// <summary>The coexisting liquid and vapour of one gas.</summary>
    /// <exception cref="InvalidOperationException">It is a mixture.</exception>
    Saturation SaturationAt(double temperature);

    /// <summary>Where a liquid of this composition starts to boil.</summary>
    BubblePoint BubbleAt(double temperature);

    /// <summary>Warns where this state differs from that of the reference equation.</summary>
    IReadOnlyList<Notice> Review(double temperature, double pressure);
}

/// <summary>Where a fluid's properties come from.</summary>
public enum FluidSource
{
    /// <summary>Nowhere: it is an ideal gas.</summary>
    None,

    /// <summary>The model's <c>eos</c>.</summary>
    EquationOfState,

    /// <summary>The model's <c>gasPhase</c>.</summary>
    GasPhase,

    /// <summary>A <see cref="ReferenceGasPart"/>. If that has only the vapour's saturation line, the gas is ideal.</summary>
    Reference,
}

/// <summary>What a fluid is at some state.</summary>
public enum FluidPhase
{
    /// <summary>A gas or vapour.</summary>
    Gas,

    /// <summary>Below the critical temperature, and denser than at the critical point.</summary>
    Liquid,

    /// <summary>Above both the critical temperature and the critical pressure.</summary>
    Supercritical,

    /// <summary>A mixture that condenses in part.</summary>
    Split,
}

/// <summary>A gas or liquid at a temperature and pressure.</summary>
/// <param name="Temperature">In K.</param>
/// <param name="Pressure">In MPa.</param>
/// <param name="Density">In g/cm3.</param>
/// <param name="CompressibilityFactor">P v / RT.</param>
/// <param name="FugacityCoefficients">In the order of the mixture's gases; 0 for one whose fraction is zero.</param>
public sealed record FluidState(
    double Temperature,
    double Pressure,
    double Density,
    double CompressibilityFactor,
    IReadOnlyList<double> FugacityCoefficients
);

/// <summary>Coexisting liquid and vapour.</summary>
/// <param name="Pressure">In MPa.</param>
/// <param name="LiquidDensity">In g/cm3.</param>
/// <param name="VaporDensity">In g/cm3.</param>
public readonly record struct Saturation(double Pressure, double LiquidDensity, double VaporDensity);

/// <summary>Where liquid and vapour become alike.</summary>
/// <param name="Temperature">In K.</param>
/// <param name="Pressure">In MPa.</param>
/// <param name="Density">In g/cm3.</param>
public readonly record struct CriticalPoint(double Temperature, double Pressure, double Density);

/// <summary>A boiling liquid.</summary>
/// <param name="Pressure">In MPa.</param>
/// <param name="VaporFractions">The mole fractions of its first vapour, in the order of the liquid's gases.</param>
/// <param name="LiquidDensity">In g/cm3.</param>
/// <param name="VaporDensity">In g/cm3.</param>
public sealed record BubblePoint(double Pressure, IReadOnlyList<double> VaporFractions, double LiquidDensity, double VaporDensity);
