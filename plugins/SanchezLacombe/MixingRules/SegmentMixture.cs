using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static PolySorb.PhysicalConstants;
using static PolySorb.ScalarMath;

namespace PolySorb.SanchezLacombe.MixingRules;

/// <summary>The rules that conserve segments, mix T* quadratically over segment fractions, and differ in their site volume.</summary>
internal abstract class SegmentMixture(ModelContext context, IReadOnlyList<LatticeFluid> fluids, Part rule) : ILatticeFluidMixingRule
{
    private readonly BinaryInteractions kij = new(context);
    private readonly double[] segmentsPerMass = [.. fluids.Select(fluid => 1 / (fluid.RhoStar * fluid.SiteVolume))];
    private readonly double[] rootTStar = [.. fluids.Select(fluid => Math.Sqrt(fluid.TStar))];
    private readonly bool hasLatticeIdealTerm = context.SettingsOf(rule)[IdealTerm]?.Text() == "lattice";

    public static Setting IdealTerm { get; } =
        new(
            "idealTerm",
            SettingKind.Text,
            "the form of the ideal mixing term: 'lattice' is the form as first published, "
                + "which may not reach the ideal gas at low pressure; 'ideal-gas' if left out"
        )
        {
            Choices = ["ideal-gas", "lattice"],
        };

    protected double[] SiteVolumes { get; } = [.. fluids.Select(fluid => fluid.SiteVolume)];

    protected double[] MolarMasses { get; } = [.. context.Components.Select(component => component.MolarMass)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public LatticeMixture<T> Mix<T>(T temperature, ReadOnlySpan<T> c)
        where T : unmanaged, IScalar<T>
    {
        Span<T> phi = stackalloc T[c.Length];
        var segments = SegmentFractions(c, phi);
        var siteVolume = SiteVolume<T>(phi, c);
        T tStar = 0,
            idealTerm = 0;
        for (var i = 0; i < c.Length; i++)
        {
            for (var j = 0; j < c.Length; j++)
                tStar += phi[i] * phi[j] * (1 - kij.At(i, j, temperature)) * (rootTStar[i] * rootTStar[j]);
            if (hasLatticeIdealTerm)
                idealTerm += c[i] / MolarMasses[i] * Log(siteVolume / SiteVolumes[i]);
        }

        var rho = segments * siteVolume;
        return new LatticeMixture<T>(rho, segments, Cohesion: segments * rho * R * tStar, idealTerm);
    }

    public double SegmentFraction(int component, ReadOnlySpan<double> c)
    {
        Span<Real> phi = stackalloc Real[c.Length];
        SegmentFractions(MemoryMarshal.Cast<double, Real>(c), phi);
        return phi[component].Value;
    }

    /// <summary>v* of the mixture, in cm3/mol.</summary>
    protected abstract T SiteVolume<T>(ReadOnlySpan<T> phi, ReadOnlySpan<T> c)
        where T : unmanaged, IScalar<T>;

    /// <summary>Returns the segments per volume.</summary>
    private T SegmentFractions<T>(ReadOnlySpan<T> c, Span<T> phi)
        where T : unmanaged, IScalar<T>
    {
        T segments = 0;
        for (var i = 0; i < c.Length; i++)
        {
            phi[i] = c[i] * segmentsPerMass[i];
            segments += phi[i];
        }
        foreach (ref var share in phi)
            share /= segments;
        return segments;
    }
}
