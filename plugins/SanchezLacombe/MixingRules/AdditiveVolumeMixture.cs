using System.Runtime.CompilerServices;

namespace PolySorb.SanchezLacombe.MixingRules;

/// <summary>With o = c / rho*: rho = sum o_i, segments = sum o_i / v_i, and cohesion = sum o_i o_j (1 - kij) sqrt(P*_i P*_j).</summary>
internal sealed class AdditiveVolumeMixture(IReadOnlyList<LatticeFluid> fluids, double[] siteVolumes, BinaryInteractions kij)
    : ILatticeFluidMixingRule
{
    private readonly double[] volumePerMass = [.. fluids.Select(fluid => 1 / fluid.RhoStar)];
    private readonly double[] segmentsPerMass = [.. fluids.Select((fluid, i) => 1 / (fluid.RhoStar * siteVolumes[i]))];
    private readonly double[] attractionPerMass = [.. fluids.Select(fluid => Math.Sqrt(fluid.PStar) / fluid.RhoStar)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LatticeMixture<T> Mix<T>(T temperature, ReadOnlySpan<T> c)
        where T : unmanaged, IScalar<T>
    {
        T rho = 0,
            segments = 0,
            cohesion = 0;
        for (var i = 0; i < c.Length; i++)
        {
            rho += c[i] * volumePerMass[i];
            segments += c[i] * segmentsPerMass[i];
            var neighbours = c[i] * attractionPerMass[i];
            for (var j = 0; j < i; j++)
                neighbours += c[j] * (2 * attractionPerMass[j]) * (1 - kij.At(i, j, temperature));
            cohesion += c[i] * attractionPerMass[i] * neighbours;
        }

        return new LatticeMixture<T>(rho, segments, cohesion);
    }

    public double SegmentFraction(int component, ReadOnlySpan<double> c)
    {
        var rho = 0.0;
        for (var i = 0; i < c.Length; i++)
            rho += c[i] * volumePerMass[i];
        return c[component] * volumePerMass[component] / rho;
    }
}
