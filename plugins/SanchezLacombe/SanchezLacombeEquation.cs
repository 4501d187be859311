using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PolySorb.SanchezLacombe.MixingRules;
using static PolySorb.PhysicalConstants;
using static PolySorb.ScalarMath;

namespace PolySorb.SanchezLacombe;

/// <summary>Sanchez and Lacombe, J. Phys. Chem. 80 (1976) 2352: the mixture is one lattice fluid with the rule's constants.</summary>
internal sealed class SanchezLacombeEquation(ILatticeFluidMixingRule rule) : IEquationOfState
{
    /// <summary>The usual rules are called directly: a generic call through an interface costs as much as they do.</summary>
    private readonly AdditiveVolumeMixture? additive = rule as AdditiveVolumeMixture;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
        where T : unmanaged, IScalar<T>
    {
        var (rho, segments, cohesion, idealTerm) = Mix(temperature, concentrations);
        var holeMixing = (1 / rho - 1) * Log1P(-rho) + 1;
        return segments * holeMixing - cohesion / (R * temperature) + idealTerm;
    }

    public double Packing(double temperature, ReadOnlySpan<double> concentrations) =>
        Mix<Real>(temperature, MemoryMarshal.Cast<double, Real>(concentrations)).ReducedDensity.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LatticeMixture<T> Mix<T>(T temperature, ReadOnlySpan<T> concentrations)
        where T : unmanaged, IScalar<T> =>
        additive is not null ? additive.Mix(temperature, concentrations) : rule.Mix(temperature, concentrations);
}
