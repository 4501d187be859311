using System.Runtime.CompilerServices;

namespace PolySorb.Benchmarks.HandWritten;

/// <summary>da/dc of NRHB without hydrogen bonds, differentiated on paper. Index 0 of the contacts is the empty site.</summary>
[SkipLocalsInit]
internal sealed class NrhbByHand(NrhbByHand.Substance[] substances, double[] kij)
{
    private const double Z = 10,
        SiteVolume = 9.75,
        ReferenceTemperature = 298.15;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Gradient(double temperature, ReadOnlySpan<double> c, Span<double> gradient)
    {
        var size = c.Length + 1;
        Span<double> vsp = stackalloc double[size],
            energy = stackalloc double[size],
            theta = stackalloc double[size];
        Span<double> g = stackalloc double[size],
            affinities = stackalloc double[size * size];
        double rho = 0,
            surface = 1;
        affinities.Fill(1);
        for (var i = 1; i < size; i++)
        {
            var (one, warming) = (substances[i - 1], temperature - ReferenceTemperature);
            vsp[i] = one.Vsp0 + one.Vsp1 * warming;
            energy[i] = 2 * (one.EpsilonH + one.EpsilonS * warming) / (Z * PhysicalConstants.R * temperature);
            var occupied = c[i - 1] * vsp[i];
            (rho, surface, theta[i]) = (rho + occupied, surface + (one.Shape - 1) * occupied, one.Shape * occupied);
            affinities[i * size + i] = Math.Exp(energy[i]);
            for (var j = 1; j < i; j++)
                affinities[i * size + j] = affinities[j * size + i] = Math.Exp(
                    (1 - kij[(i - 1) * c.Length + j - 1]) * Math.Sqrt(energy[i] * energy[j])
                );
        }

        theta[0] = 1 - rho;
        foreach (ref var share in theta)
            share /= surface;
        SolveContacts(theta, affinities, g);
        var (ofHoles, lnSurface) = (Math.Log(1 - rho) + Z * Math.Log(g[0]), Math.Log(surface));
        for (var i = 1; i < size; i++)
        {
            var shape = substances[i - 1].Shape;
            gradient[i - 1] = vsp[i] / SiteVolume * (Z * shape * Math.Log(g[i]) - ofHoles - Z / 2 * (shape - 1) * lnSurface);
        }
    }

    /// <summary>Newton's method for g_k sum_l theta_l g_l A_kl = 1, with the plugin's start and tolerance.</summary>
    private static void SolveContacts(ReadOnlySpan<double> theta, ReadOnlySpan<double> affinities, Span<double> g)
    {
        var size = g.Length;
        Span<double> step = stackalloc double[size],
            jacobian = stackalloc double[size * size];
        for (var k = 0; k < size; k++)
        {
            var sum = 0.0;
            for (var l = 0; l < size; l++)
                sum += affinities[k * size + l] * theta[l];
            g[k] = 1 / Math.Sqrt(sum);
        }

        for (var largest = 1.0; largest > 2e-8;)
        {
            for (var k = 0; k < size; k++)
            {
                var sum = 0.0;
                for (var l = 0; l < size; l++)
                    sum += jacobian[k * size + l] = g[k] * affinities[k * size + l] * theta[l] * g[l];
                jacobian[k * size + k] += sum;
                step[k] = 1 - sum;
            }

            for (var k = 0; k < size; k++)
            {
                jacobian[k * size + k] = 1 / jacobian[k * size + k];
                for (var i = k + 1; i < size; i++)
                {
                    var factor = jacobian[i * size + k] * jacobian[k * size + k];
                    for (var j = k + 1; j < size; j++)
                        jacobian[i * size + j] -= factor * jacobian[k * size + j];
                    step[i] -= factor * step[k];
                }
            }

            largest = 0;
            for (var i = size - 1; i >= 0; i--)
            {
                for (var k = i + 1; k < size; k++)
                    step[i] -= jacobian[i * size + k] * step[k];
                step[i] *= jacobian[i * size + i];
                (g[i], largest) = (g[i] * (1 + step[i]), Math.Max(largest, Math.Abs(step[i])));
            }
        }
    }

    internal readonly record struct Substance(double EpsilonH, double EpsilonS, double Vsp0, double Vsp1, double Shape);
}
