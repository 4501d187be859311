using System.Runtime.CompilerServices;
using static PolySorb.ScalarMath;

namespace PolySorb.Nrhb;

/// <summary>
/// Guggenheim's quasi-chemical contacts; index 0 is the empty site. The non-randomness factors are written
/// Gamma_ij = G_i G_j exp(e_ij), where G_i = g_i exp(-e_i / 2) tends to 1 in a dilute gas.
/// </summary>
[SkipLocalsInit]
internal sealed class Contacts(Segment[] segments, BinaryInteractions kij)
{
    /// <summary>The contacts' share of a v* / U, in the form that is stationary in the G.</summary>
    public T Helmholtz<T>(T temperature, ReadOnlySpan<T> theta)
        where T : unmanaged, IScalar<T>
    {
        var size = theta.Length;
        Span<T> affinities = stackalloc T[size * size],
            g = stackalloc T[size];
        Solve(temperature, theta, affinities, g);

        // sum theta_i theta_j Gamma_ij - 1 is gathered from its small parts, so that it keeps its digits at any density.
        T logarithms = 0,
            excess = 0,
            attraction = 0;
        for (var i = 0; i < size; i++)
        {
            logarithms += theta[i] * Log(g[i]);
            excess += theta[i] * (g[i] - 1);
            g[i] *= theta[i];
            for (var j = 1; j <= i; j++)
                attraction += (i == j ? 1 : 2) * g[i] * g[j] * (affinities[i * size + j] - 1);
        }

        return Lattice.Z * (logarithms - (excess * (2 + excess) + attraction) / 2);
    }

    /// <summary>Fills the matrix of Gamma_ij.</summary>
    public void NonRandomness(double temperature, ReadOnlySpan<Real> theta, Span<double> gamma)
    {
        var size = theta.Length;
        Span<Real> affinities = stackalloc Real[size * size],
            g = stackalloc Real[size];
        Solve(temperature, theta, affinities, g);
        for (var k = 0; k < gamma.Length; k++)
            gamma[k] = (g[k / size] * g[k % size] * affinities[k]).Value;
    }

    /// <summary>e_ij of two components.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Energy<T>(int i, int j, T temperature)
        where T : unmanaged, IScalar<T> =>
        i == j
            ? segments[i].ContactEnergy(temperature)
            : (1 - kij.At(i, j, temperature)) * Sqrt(segments[i].ContactEnergy(temperature) * segments[j].ContactEnergy(temperature));

    /// <summary>Fills exp(e_ij) and the G, for which G_i sum_j theta_j G_j exp(e_ij) = 1.</summary>
    private void Solve<T>(T temperature, ReadOnlySpan<T> theta, Span<T> affinities, Span<T> g)
        where T : unmanaged, IScalar<T>
    {
        var size = theta.Length;
        for (var i = 0; i < size; i++)
        {
            affinities[i] = affinities[i * size] = 1;
            for (var j = 1; j <= i; j++)
                affinities[i * size + j] = affinities[j * size + i] = Exp(Energy(i - 1, j - 1, temperature));
        }

        MassAction.SolveStationary(vacancy: 0, affinities, theta, g);
    }
}
