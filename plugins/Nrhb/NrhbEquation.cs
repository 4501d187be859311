using System.Runtime.CompilerServices;
using static PolySorb.Nrhb.Lattice;
using static PolySorb.ScalarMath;

namespace PolySorb.Nrhb;

/// <summary>The non-random hydrogen-bonding lattice fluid of Panayiotou and co-workers.</summary>
[SkipLocalsInit]
internal sealed class NrhbEquation(Segment[] segments, double[] shapes, Contacts contacts, HydrogenBonds bonds) : IEquationOfState
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations) where T : unmanaged, IScalar<T>
    {
        Span<T> theta = stackalloc T[concentrations.Length + 1];
        var (rho, surfaceGain) = Occupy(temperature, concentrations, theta);
        var surface = 1 + surfaceGain;
        var placement = (1 - rho) * Log1P(-rho) + rho - Z / 2 * (surface * Log1P(surfaceGain) - surfaceGain);
        return (placement + surface * contacts.Helmholtz<T>(temperature, theta) + bonds.Helmholtz(temperature, concentrations)) / SiteVolume;
    }

    public double Packing(double temperature, ReadOnlySpan<double> concentrations) => Segment.Packing(segments, temperature, concentrations);

    /// <summary>Fills the surface fractions, holes first, and returns rho and U - 1, where U is the surface per lattice site.</summary>
    private (T Rho, T SurfaceGain) Occupy<T>(T temperature, ReadOnlySpan<T> c, Span<T> theta) where T : unmanaged, IScalar<T>
    {
        T rho = 0, surfaceGain = 0;
        for (var i = 0; i < c.Length; i++)
        {
            var occupied = c[i] * segments[i].SpecificVolume(temperature);
            rho += occupied;
            surfaceGain += (shapes[i] - 1) * occupied;
            theta[i + 1] = shapes[i] * occupied;
        }

        theta[0] = 1 - rho;
        var perSurface = Reciprocal(1 + surfaceGain);
        foreach (ref var share in theta) share *= perSurface;
        return (rho, surfaceGain);
    }
}
