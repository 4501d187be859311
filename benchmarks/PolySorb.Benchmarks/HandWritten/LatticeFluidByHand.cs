using System.Runtime.CompilerServices;

namespace PolySorb.Benchmarks.HandWritten;

/// <summary>da/dc of Sanchez-Lacombe with the classic rule, differentiated on paper.</summary>
[SkipLocalsInit]
internal sealed class LatticeFluidByHand(LatticeFluid[] fluids, double[] kij)
{
    private readonly double[] volumePerMass = [.. fluids.Select(fluid => 1 / fluid.RhoStar)];
    private readonly double[] segmentsPerMass = [.. fluids.Select(fluid => 1 / (fluid.RhoStar * fluid.SiteVolume))];
    private readonly double[] attractionPerMass = [.. fluids.Select(fluid => Math.Sqrt(fluid.PStar) / fluid.RhoStar)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Gradient(double temperature, ReadOnlySpan<double> c, Span<double> gradient)
    {
        double rho = 0,
            segments = 0;
        for (var i = 0; i < c.Length; i++)
            (rho, segments) = (rho + c[i] * volumePerMass[i], segments + c[i] * segmentsPerMass[i]);
        var (lnHoles, perRho, perRt) = (Math.Log(1 - rho), 1 / rho, 1 / (PhysicalConstants.R * temperature));
        var (holeMixing, slope) = ((perRho - 1) * lnHoles + 1, -perRho * (1 + perRho * lnHoles));
        for (var i = 0; i < c.Length; i++)
        {
            var neighbours = 0.0;
            for (var j = 0; j < c.Length; j++)
                neighbours += c[j] * attractionPerMass[j] * (1 - kij[i * c.Length + j]);
            gradient[i] =
                segmentsPerMass[i] * holeMixing + segments * slope * volumePerMass[i] - 2 * attractionPerMass[i] * neighbours * perRt;
        }
    }
}
