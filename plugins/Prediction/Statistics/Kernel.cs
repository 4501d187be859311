using System.Runtime.CompilerServices;

namespace PolySorb.Prediction;

/// <summary>A film as a kernel sees it.</summary>
internal sealed record FilmPoint(Fingerprint Fingerprint, double[] Traits);

/// <summary>
/// The covariance of a correction between two pairs: a sum of products of a likeness of the films and one of the gases. Both may
/// be constant, linear or smooth in the traits, or ask for the very same substance; films are also compared by their structures.
/// </summary>
/// <param name="logs">The amplitudes of the products, the weights of the traits, and how the amplitude grows with a gas's size.</param>
internal sealed class Kernel(double[] logs)
{
    public const int FilmTerms = 5,
        GasTerms = 4,
        FilmTraits = 15,
        GasTraits = 8,
        FilmWeightsAt = FilmTerms * GasTerms,
        GasWeightsAt = FilmWeightsAt + 2 * FilmTraits,
        GrowthAt = GasWeightsAt + 2 * GasTraits,
        Size = GrowthAt + 2;

    public double[] Logs => logs;

    public double[] Values { get; } = Array.ConvertAll(logs, Math.Exp);

    public double[] OfFilms(FilmPoint a, FilmPoint b)
    {
        var (linear, smooth) = Compare(a.Traits, b.Traits, FilmWeightsAt);
        var similarity = a.Fingerprint.Similarity(b.Fingerprint);
        return [1, linear, smooth, similarity, similarity == 1 ? 1 : 0];
    }

    /// <summary>A correction of the polymer alone has no gas.</summary>
    public double[] GasLikenesses(Penetrant? a, Penetrant? b)
    {
        if (a is null || b is null)
            return [1, 0, 0, 0];
        var (linear, smooth) = Compare(a.Traits, b.Traits, GasWeightsAt);
        var growth = Math.Exp(logs[GrowthAt] * (a.Traits[0] + b.Traits[0]) + logs[GrowthAt + 1] * (a.Traits[1] + b.Traits[1]));
        return [growth, growth * linear, growth * smooth, a.Name == b.Name ? growth : 0];
    }

    /// <summary>What each likeness of the films is multiplied by.</summary>
    public double[] OfGases(Penetrant? a, Penetrant? b)
    {
        var likenesses = GasLikenesses(a, b);
        var factors = new double[FilmTerms];
        for (var m = 0; m < FilmTerms; m++)
            factors[m] = Cholesky.Dot(likenesses, Values.AsSpan(m * GasTerms));
        return factors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Linear, double Smooth) Compare(double[] a, double[] b, int weightsAt)
    {
        double linear = 0,
            distance = 0;
        for (var k = 0; k < a.Length; k++)
        {
            linear += Values[weightsAt + k] * a[k] * b[k];
            distance += Values[weightsAt + a.Length + k] * (a[k] - b[k]) * (a[k] - b[k]);
        }

        return (linear, Math.Exp(-distance / 2));
    }
}
