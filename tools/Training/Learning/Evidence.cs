using static PolySorb.Prediction.Kernel;

namespace PolySorb.Training;

/// <summary>What a process says of its own sites: each from the others, and how its kernel should change to explain them better.</summary>
internal sealed class Evidence
{
    private readonly GaussianProcess process;

    /// <summary>The columns of the inverse of L.</summary>
    private readonly double[][] inverse;
    private readonly double[] weights;

    public Evidence(GaussianProcess process)
    {
        this.process = process;
        inverse = Array.ConvertAll(process.Sites, _ => new double[process.Sites.Length]);
        for (var i = 0; i < inverse.Length; i++)
        {
            inverse[i][i] = 1;
            process.Factors.Forward(inverse[i], zeros: i);
        }

        weights = Array.ConvertAll(inverse, column => Cholesky.Dot(column, process.Whitened));
    }

    /// <summary>Rasmussen and Williams, equation 5.12.</summary>
    public (double Mean, double Variance) WithoutItself(int i)
    {
        var precision = Precision(i, i);
        return (process.Sites[i].Mean - weights[i] / precision, Math.Max(1 / precision - process.Sites[i].Variance, 1e-6));
    }

    /// <summary>Of the logarithm of the marginal likelihood, by the kernel's numbers (their equation 5.9).</summary>
    public double[] Gradient()
    {
        var (sites, kernel) = (process.Sites, process.Kernel);
        var byFilms = new double[process.Films.Length, process.Films.Length, FilmTerms];
        var byGases = new double[process.Gases.Length, process.Gases.Length, FilmTerms];
        for (var i = 0; i < sites.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var slope = (weights[i] * weights[j] - Precision(i, j)) * (i == j ? 0.5 : 1);
                var (a, b) = (sites[i], sites[j]);
                var (films, gases) = (process.OfFilms[a.Film][b.Film], process.OfGases[a.Gas][b.Gas]);
                for (var m = 0; m < FilmTerms; m++)
                {
                    byFilms[a.Film, b.Film, m] += slope * gases[m];
                    byGases[a.Gas, b.Gas, m] += slope * films[m];
                }
            }
        }

        var gradient = new double[Size];
        void AddWeights(double[] a, double[] b, int at, double byLinear, double bySmooth)
        {
            for (var k = 0; k < a.Length; k++)
            {
                gradient[at + k] += byLinear * kernel.Values[at + k] * a[k] * b[k];
                gradient[at + a.Length + k] -= bySmooth * kernel.Values[at + a.Length + k] * (a[k] - b[k]) * (a[k] - b[k]) / 2;
            }
        }

        foreach (var (p, a) in process.Films.Index())
        {
            foreach (var (q, b) in process.Films.Index())
                AddWeights(a.Traits, b.Traits, FilmWeightsAt, byFilms[p, q, 1], byFilms[p, q, 2] * process.OfFilms[p][q][2]);
        }

        foreach (var (g, a) in process.Gases.Index())
        {
            foreach (var (h, b) in process.Gases.Index().Where(other => byGases[g, other.Index, 0] != 0))
            {
                var likenesses = kernel.GasLikenesses(a, b);
                var byLikeness = new double[GasTerms];
                for (var term = 0; term < FilmTerms * GasTerms; term++)
                {
                    var slope = byGases[g, h, term / GasTerms] * kernel.Values[term];
                    byLikeness[term % GasTerms] += slope;
                    gradient[term] += slope * likenesses[term % GasTerms];
                }

                if (a is null || b is null)
                    continue;
                AddWeights(a.Traits, b.Traits, GasWeightsAt, byLikeness[1] * likenesses[0], byLikeness[2] * likenesses[2]);
                for (var k = 0; k < 2; k++)
                    gradient[GrowthAt + k] += Cholesky.Dot(byLikeness, likenesses) * (a.Traits[k] + b.Traits[k]);
            }
        }

        return gradient;
    }

    private double Precision(int i, int j) => Cholesky.Dot(inverse[i].AsSpan(i), inverse[j].AsSpan(i));
}
