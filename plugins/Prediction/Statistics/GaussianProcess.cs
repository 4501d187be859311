using System.Runtime.CompilerServices;

namespace PolySorb.Prediction;

/// <summary>What the measurements of one pair say of a correction. Film and gas are places in the lists of a process.</summary>
internal readonly record struct Site(int Film, int Gas, double Mean, double Variance)
{
    /// <summary>A pair that is unlike all others has this further variance of its own, so that it misleads them less.</summary>
    public double Oddity { get; init; }
}

/// <summary>The prediction of a correction for one film and gas.</summary>
internal sealed record Forecast(FilmPoint Film, Penetrant? Gas, double Mean, double[] Explained, double Oddity);

/// <summary>Regression of one correction over films and gases (Rasmussen and Williams, algorithm 2.1).</summary>
internal sealed class GaussianProcess
{
    public GaussianProcess(Kernel kernel, FilmPoint[] films, Penetrant?[] gases, Site[] sites)
    {
        Kernel = kernel;
        Films = films;
        Gases = gases;
        Sites = sites;
        OfFilms = Table(films, kernel.OfFilms);
        OfGases = Table(gases, kernel.OfGases);
        Factors = new Cholesky(Covariances());
        Whitened = Array.ConvertAll(sites, site => site.Mean);
        Factors.Forward(Whitened);
    }

    public Kernel Kernel { get; }

    public FilmPoint[] Films { get; }

    public Penetrant?[] Gases { get; }

    public Site[] Sites { get; }

    public double[][][] OfFilms { get; }

    public double[][][] OfGases { get; }

    public Cholesky Factors { get; }

    public double[] Whitened { get; }

    /// <summary>What to expect of a pair with no site. The oddest sites are errors of the data, so each counts only up to 1.</summary>
    private double UsualOddity => Sites.Select(site => Math.Min(site.Oddity, 1)).DefaultIfEmpty().Average();

    public Forecast At(FilmPoint film, Penetrant? gas)
    {
        var ofFilms = Array.ConvertAll(Films, other => Kernel.OfFilms(film, other));
        var ofGases = Array.ConvertAll(Gases, other => Kernel.OfGases(gas, other));
        var explained = Array.ConvertAll(Sites, site => Cholesky.Dot(ofFilms[site.Film], ofGases[site.Gas]));
        var own = Array.FindIndex(Sites, site => ofFilms[site.Film][^1] == 1 && Gases[site.Gas]?.Name == gas?.Name);
        if (own >= 0)
            explained[own] += Sites[own].Oddity;
        Factors.Forward(explained);
        return new Forecast(film, gas, Cholesky.Dot(explained, Whitened), explained, own >= 0 ? Sites[own].Oddity : UsualOddity);
    }

    public double Covariance(Forecast a, Forecast b)
    {
        var ofFilms = Kernel.OfFilms(a.Film, b.Film);
        var oddity = ofFilms[^1] == 1 && a.Gas?.Name == b.Gas?.Name ? a.Oddity : 0;
        return Cholesky.Dot(ofFilms, Kernel.OfGases(a.Gas, b.Gas)) + oddity - Cholesky.Dot(a.Explained, b.Explained);
    }

    private static double[][][] Table<T>(T[] items, Func<T, T, double[]> compare)
    {
        var table = Array.ConvertAll(items, _ => new double[items.Length][]);
        for (var i = 0; i < items.Length; i++)
        {
            for (var j = 0; j <= i; j++)
                table[i][j] = table[j][i] = compare(items[i], items[j]);
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Covariances()
    {
        var rows = new double[Sites.Length][];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = new double[i + 1];
            for (var j = 0; j <= i; j++)
                rows[i][j] = Cholesky.Dot(OfFilms[Sites[i].Film][Sites[j].Film], OfGases[Sites[i].Gas][Sites[j].Gas]);
            rows[i][i] += Sites[i].Variance + Sites[i].Oddity;
        }

        return rows;
    }
}
