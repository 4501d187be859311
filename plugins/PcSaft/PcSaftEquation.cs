using System.Runtime.CompilerServices;
using static PolySorb.ScalarMath;

namespace PolySorb.PcSaft;

/// <summary>A substance as a chain of spheres. Amounts are in mol/g, sigma is in Å and epsilon over k in K.</summary>
internal readonly record struct Chain(double SegmentsPerMass, double MoleculesPerMass, double Sigma, double EpsilonK)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Diameter<T>(T temperature)
        where T : unmanaged, IScalar<T> => Sigma * (1 - 0.12 * Exp(-3 * EpsilonK / temperature));
}

/// <summary>
/// Gross and Sadowski, Ind. Eng. Chem. Res. 40 (2001) 1244, per volume. It is written in 1/m, the molecules per segment,
/// which stays finite for infinite chains.
/// </summary>
[SkipLocalsInit]
internal sealed class PcSaftEquation(Chain[] chains, BinaryInteractions kij, Association? association) : IEquationOfState
{
    /// <summary>Spheres per Å3 at 1 mol/cm3.</summary>
    public const double NumberDensity = PhysicalConstants.Avogadro * 1e-24;

    private const double ClosestPacking = 0.74;

    private readonly Pair[] pairsOfChains = [.. chains.SelectMany(_ => chains, Pair.Of)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
        where T : unmanaged, IScalar<T>
    {
        Span<T> diameters = stackalloc T[chains.Length];
        T molecules = 0,
            segments = 0,
            zeta1 = 0,
            zeta2 = 0,
            zeta3 = 0;
        for (var i = 0; i < chains.Length; i++)
        {
            var d = diameters[i] = chains[i].Diameter(temperature);
            var spheres = concentrations[i] * (Math.PI / 6 * NumberDensity * chains[i].SegmentsPerMass) * d;
            molecules += concentrations[i] * chains[i].MoleculesPerMass;
            segments += concentrations[i] * chains[i].SegmentsPerMass;
            zeta1 += spheres;
            zeta2 += spheres * d;
            zeta3 += spheres * d * d;
        }

        var helmholtz =
            HardSpheres(segments, zeta1, zeta2, zeta3)
            + Bonding<T>(concentrations, diameters, zeta2, zeta3)
            + Dispersion(temperature, concentrations, molecules / segments, zeta3);
        return association is null ? helmholtz : helmholtz + association.Helmholtz(temperature, concentrations, diameters, zeta2, zeta3);
    }

    public double Packing(double temperature, ReadOnlySpan<double> concentrations)
    {
        var eta = 0.0;
        for (var i = 0; i < chains.Length; i++)
            eta += concentrations[i] * chains[i].SegmentsPerMass * Math.Pow(chains[i].Diameter<Real>(temperature).Value, 3);
        return Math.PI / 6 * NumberDensity * eta / ClosestPacking;
    }

    /// <summary>Equation A.6.</summary>
    private static T HardSpheres<T>(T segments, T zeta1, T zeta2, T zeta3)
        where T : unmanaged, IScalar<T>
    {
        var (perVoid, lnVoid, surfacePerVolume) = (Reciprocal(1 - zeta3), Log1P(-zeta3), zeta2 / zeta3);
        var sum = 3 * zeta1 * perVoid + surfacePerVolume * (zeta2 * Square(perVoid) + surfacePerVolume * lnVoid);
        return 6 / (Math.PI * NumberDensity) * zeta2 * sum - segments * lnVoid;
    }

    /// <summary>Equations A.4 and A.7.</summary>
    private T Bonding<T>(ReadOnlySpan<T> c, ReadOnlySpan<T> diameters, T zeta2, T zeta3)
        where T : unmanaged, IScalar<T>
    {
        var perVoid = Reciprocal(1 - zeta3);
        T helmholtz = 0;
        for (var i = 0; i < chains.Length; i++)
        {
            var bondsPerMass = chains[i].SegmentsPerMass - chains[i].MoleculesPerMass;
            if (bondsPerMass == 0)
                continue;
            var x = diameters[i] * zeta2 * perVoid;
            var contactValueLessOne = perVoid * (zeta3 + x * (1.5 + 0.5 * x));
            helmholtz -= c[i] * bondsPerMass * Log1P(contactValueLessOne);
        }

        return helmholtz;
    }

    /// <summary>Equations A.10 to A.19.</summary>
    private T Dispersion<T>(T temperature, ReadOnlySpan<T> c, T perLength, T eta)
        where T : unmanaged, IScalar<T>
    {
        T firstOrder = 0,
            secondOrder = 0;
        for (var i = 0; i < chains.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var (meanEpsilonK, volume) = pairsOfChains[i * chains.Length + j];
                var epsilon = meanEpsilonK * (1 - kij.At(i, j, temperature));
                var pairs = c[i] * c[j] * epsilon * ((i == j ? 1 : 2) * volume);
                firstOrder += pairs;
                secondOrder += pairs * epsilon;
            }
        }

        var (i1, i2) = UniversalConstants.Integrals(perLength, eta);
        var perVoidSquared = Square(Reciprocal(1 - eta));
        var ofSpheres = (8 - 2 * eta) * perVoidSquared;
        var ofChains = (perLength - 1) * (20 + eta * (-27 + eta * (12 - 2 * eta))) / Square(2 - eta);
        var stiffness = perLength + eta * perVoidSquared * (ofSpheres + ofChains);
        var perKelvin = Reciprocal(temperature);
        return -Math.PI * NumberDensity * perKelvin * (2 * i1 * firstOrder + i2 * secondOrder * perKelvin / stiffness);
    }

    /// <summary>The combining rules, equations A.14 and A.15. The volume is sigma cubed times the segments per mass of both.</summary>
    private readonly record struct Pair(double EpsilonK, double Volume)
    {
        public static Pair Of(Chain a, Chain b) =>
            new(Math.Sqrt(a.EpsilonK * b.EpsilonK), a.SegmentsPerMass * b.SegmentsPerMass * Math.Pow((a.Sigma + b.Sigma) / 2, 3));
    }
}
