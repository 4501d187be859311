namespace PolySorb;

/// <summary>A part for a model's <c>mixing</c> slot. Each family of equations of state has its own subclass.</summary>
public abstract class MixingRulePart : Part
{
    /// <summary>The <see cref="EquationOfStatePart.MixingFamily"/> that it serves.</summary>
    public abstract string Family { get; }
}

/// <summary>A mixing rule for lattice fluids of the Sanchez-Lacombe kind.</summary>
public abstract class LatticeFluidMixingRulePart : MixingRulePart
{
    /// <summary>The name of this family.</summary>
    public const string FamilyName = "lattice-fluid";

    /// <inheritdoc/>
    public sealed override string Family => FamilyName;

    /// <summary>Builds the rule for the pure fluids, which are in the order of the context's components.</summary>
    public abstract ILatticeFluidMixingRule Bind(ModelContext context, IReadOnlyList<LatticeFluid> fluids);
}

/// <summary>The characteristic constants of a pure lattice fluid.</summary>
/// <param name="TStar">In K.</param>
/// <param name="PStar">In MPa.</param>
/// <param name="RhoStar">The close-packed density, in g/cm3.</param>
public readonly record struct LatticeFluid(double TStar, double PStar, double RhoStar)
{
    /// <summary>v* = R T* / P*, in cm3/mol.</summary>
    public double SiteVolume => PhysicalConstants.R * TStar / PStar;
}

/// <summary>A mixture seen as one lattice fluid: a = Segments h(ReducedDensity) - Cohesion / RT + IdealTerm.</summary>
/// <param name="ReducedDensity">The fraction of sites that are occupied.</param>
/// <param name="Segments">Segments per volume, in mol/cm3.</param>
/// <param name="Cohesion">Attraction energy per volume, in MPa, as a positive number.</param>
/// <param name="IdealTerm">What the rule adds to a besides, in mol/cm3; usually zero.</param>
/// <typeparam name="T">The number type.</typeparam>
public readonly record struct LatticeMixture<T>(T ReducedDensity, T Segments, T Cohesion, T IdealTerm = default)
    where T : unmanaged, IScalar<T>;

/// <summary>Turns pure lattice fluids into one. Temperature is in K and concentrations are in g/cm3.</summary>
public interface ILatticeFluidMixingRule
{
    /// <summary>The mixture at a state.</summary>
    LatticeMixture<T> Mix<T>(T temperature, ReadOnlySpan<T> concentrations)
        where T : unmanaged, IScalar<T>;

    /// <summary>The share of the mixture's segments that belongs to one component, as this rule counts them.</summary>
    double SegmentFraction(int component, ReadOnlySpan<double> concentrations);
}
