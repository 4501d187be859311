namespace PolySorb;

/// <summary>A part for a model's <c>sorption</c> slot.</summary>
public abstract class SorptionPart : Part
{
    /// <summary>Builds the model for the context's gases (there may be none) and polymer.</summary>
    public abstract SorptionModel Bind(ModelContext context);
}

/// <summary>Finds the polymer phase that is in contact with a gas. It is called from several threads at once.</summary>
public abstract class SorptionModel
{
    /// <summary>Which amounts it can give. An isotherm that is not told the polymer's density knows only one of them.</summary>
    public virtual SorptionBasis Basis => SorptionBasis.MassAndVolume;

    /// <summary>
    /// False where its <see cref="SaturationPressure"/> is only a placeholder, so that it can be given activities and nothing else.
    /// </summary>
    public virtual bool KnowsPressure => true;

    /// <summary>The pressure (MPa) of its one gas at an activity of 1, for a model that has no equation of state to give it.</summary>
    public virtual double? SaturationPressure(double temperature) => null;

    /// <summary>Solves for the polymer phase.</summary>
    /// <param name="gas">What the polymer is in contact with.</param>
    /// <param name="concentrations">Receives each gas's g/cm3. On entry: zeros, or a nearby solution to start from.</param>
    /// <exception cref="NoSolutionException">There is no such phase.</exception>
    public abstract PolymerPhase Solve(in GasContact gas, Span<double> concentrations);

    /// <summary>A warning with no code of its own, or null. <see cref="NoticesAt"/> gives it unless that is overridden.</summary>
    public virtual string? Review(in GasContact gas, in PolymerPhase phase) => null;

    /// <summary>What the user should know about a solved state that is about to be reported. Not called during a fit's search.</summary>
    public virtual IReadOnlyList<Notice> NoticesAt(in GasContact gas, in PolymerPhase phase) =>
        Review(gas, phase) is { } warning ? [Notice.Warning(NoticeCodes.Other, warning)] : [];
}

/// <summary>The amounts that a sorption model can give.</summary>
public enum SorptionBasis
{
    /// <summary>Gas per mass and per volume of polymer.</summary>
    MassAndVolume,

    /// <summary>Gas per mass only; its dry density is a placeholder.</summary>
    Mass,

    /// <summary>Gas per volume only; its dry density is a placeholder.</summary>
    Volume,
}

/// <summary>Whether a polymer's volume is frozen or follows its state.</summary>
public enum PolymerState
{
    /// <summary>The model does not say, and the polymer keeps its volume.</summary>
    Unspecified,

    /// <summary>A glass: inside a membrane it swells as its <see cref="CommonParameters.Profile"/> says.</summary>
    Glass,

    /// <summary>A rubber or melt: it swells locally.</summary>
    Rubber,
}

/// <summary>
/// What a piece of polymer feels. Inside a membrane the fugacities are local and the total pressure is the upstream one. The
/// partial pressures are those that a glass swells by, local or upstream. So let fugacities drive sorption, and pressures swelling.
/// </summary>
public readonly ref struct GasContact
{
    /// <summary>In K.</summary>
    public required double Temperature { get; init; }

    /// <summary>The total pressure, in MPa.</summary>
    public required double Pressure { get; init; }

    /// <summary>Of each gas, in MPa.</summary>
    public required ReadOnlySpan<double> PartialPressures { get; init; }

    /// <summary>
    /// Of each gas, in MPa and above zero: a trace at zero pressure. They are partial pressures where the model has no gas-phase equation
    /// of state.
    /// </summary>
    public required ReadOnlySpan<double> Fugacities { get; init; }

    /// <summary>Inside a membrane, the state of its upstream face, for a model that chooses between glass and rubber.</summary>
    public PolymerState HeldState { get; init; }
}

/// <summary>The sorbing (amorphous) part of a polymer.</summary>
/// <param name="PolymerConcentration">Mass of polymer per swollen volume, in g/cm3.</param>
/// <param name="DryDensity">The same without gas, in g/cm3.</param>
/// <param name="State">Glass or rubber.</param>
public readonly record struct PolymerPhase(double PolymerConcentration, double DryDensity, PolymerState State = PolymerState.Unspecified)
{
    /// <summary>The mass fraction of the whole polymer that takes up nothing.</summary>
    public double Crystallinity { get; init; }

    /// <summary>The density of the whole dry film in g/cm3, where it was measured.</summary>
    public double? SampleDensity { get; init; }

    /// <summary>What amounts per volume refer to, in g/cm3: the sample's density, or failing that the amorphous part's.</summary>
    public double FilmDensity => SampleDensity ?? DryDensity;

    /// <summary>Hole free volume per mass of mixture, in cm3/g, where the model has one.</summary>
    public double? HoleFreeVolume { get; init; }
}
