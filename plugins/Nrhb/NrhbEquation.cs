using System.Runtime.CompilerServices;
using static PolySorb.Nrhb.Lattice;
using static PolySorb.ScalarMath;

namespace PolySorb.Nrhb;

/// <summary>The non-random hydrogen-bonding lattice fluid of Panayiotou and co-workers.</summary>
[SkipLocalsInit]
internal sealed class NrhbEquation(Segment[] segments, double[] shapes, Contacts contacts, HydrogenBonds bonds)
    : LatticeEquation(segments, bonds)
{
    public Contacts Contacts => contacts;

    public double[] Shapes => shapes;

    /// <summary>The surface fractions, holes first, and U, the surface per lattice site.</summary>
    public double SurfaceFractions(double temperature, ReadOnlySpan<double> c, Span<Real> theta)
    {
        Span<Real> occupied = stackalloc Real[c.Length];
        for (var i = 0; i < c.Length; i++)
            occupied[i] = c[i] * Segments[i].SpecificVolume<Real>(temperature);
        return 1 + Occupy<Real>(occupied, theta).SurfaceGain.Value;
    }

    protected override T LatticeTerm<T>(T temperature, ReadOnlySpan<T> occupied)
    {
        Span<T> theta = stackalloc T[occupied.Length + 1];
        var (rho, surfaceGain) = Occupy(occupied, theta);
        var surface = 1 + surfaceGain;
        var placement = (1 - rho) * Log1P(-rho) + rho - Z / 2 * (surface * Log1P(surfaceGain) - surfaceGain);
        return placement + surface * contacts.Helmholtz<T>(temperature, theta);
    }

    /// <summary>Fills the surface fractions, and returns rho and U - 1.</summary>
    private (T Rho, T SurfaceGain) Occupy<T>(ReadOnlySpan<T> occupied, Span<T> theta)
        where T : unmanaged, IScalar<T>
    {
        T rho = 0,
            surfaceGain = 0;
        for (var i = 0; i < occupied.Length; i++)
        {
            rho += occupied[i];
            surfaceGain += (shapes[i] - 1) * occupied[i];
            theta[i + 1] = shapes[i] * occupied[i];
        }

        theta[0] = 1 - rho;
        var perSurface = Reciprocal(1 + surfaceGain);
        foreach (ref var share in theta)
            share *= perSurface;
        return (rho, surfaceGain);
    }
}
