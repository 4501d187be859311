namespace PolySorb.Training;

/// <summary>
/// Trains by expectation propagation. In turn, each pair's rows are fitted with what all other pairs expect of it as the prior, and what
/// they add to that becomes the pair's sites.
/// </summary>
internal sealed class Learner
{
    private const int Sweeps = 16,
        KernelStepsInSweep = 3;

    /// <summary>A site with a larger variance says nothing.</summary>
    private const double Vague = 100;

    /// <summary>The degrees of freedom of the t distribution by which pairs scatter around what the others expect.</summary>
    private const double Tails = 3;

    /// <summary>The variance of each pair's own looseness around its polymer's, which takes up the model's misfit.</summary>
    private static readonly double[] Slack = [0, 0, 0, 0.01];
    private static readonly double[] UsualSizes = [0.6, 0.3, 0.7, 0.4];

    private readonly KnownPolymer[] polymers;
    private readonly Penetrant[] gases;
    private readonly GaussianProcess openness;
    private readonly List<(int Film, int Gas, PairData Data)> pairs;
    private readonly KernelSearch[] searches = Array.ConvertAll(UsualSizes, size => new KernelSearch(size));

    /// <summary>For each pair and correction: the site's precision, and that times its mean.</summary>
    private readonly (double Precision, double Pull)[][] sites;

    private readonly Dictionary<(Correction, (int Film, int Gas)), double> oddities = [];

    private Learner(List<Row> rows, Corpus corpus)
    {
        gases = corpus.Gases;
        var listed = rows.GroupBy(row => row.Polymer)
            .Select(group => new KnownPolymer(group.Key, Screening.UsualFilm(group, corpus.Set.Units[group.Key])))
            .ToArray();
        openness = LearnOpenness(listed);
        Film Whole(Film film) =>
            film with
            {
                Density = GasConstants.Rounded(film.Density > 0 ? film.Density : TrainedModel.DensityOf(film, openness).Density),
            };
        polymers = Array.ConvertAll(listed, polymer => polymer with { Film = Whole(polymer.Film) });
        pairs = [];
        foreach (var pair in rows.Where(corpus.Fugacities.ContainsKey).GroupBy(row => row.Pair))
        {
            var film = Array.FindIndex(polymers, polymer => polymer.Name == pair.First().Polymer);
            var gas = Array.FindIndex(gases, each => each.Name == pair.First().Gas);
            pairs.Add((film, gas, new PairData(pair, polymers[film].Film, gases[gas], corpus.Fugacities)));
        }

        sites = [.. pairs.Select(_ => new (double, double)[PairData.Size])];
    }

    public static TrainedModel Train(List<Row> rows, Corpus corpus) => new Learner(rows, corpus).Run();

    private static GaussianProcess LearnOpenness(KnownPolymer[] polymers)
    {
        var films = Array.ConvertAll(polymers, polymer => TrainedModel.StructureOf(polymer.Film));
        Site[] known =
        [
            .. polymers
                .Select((polymer, p) => new Site(p, 0, 10 * (polymer.Film.Openness - 0.16), 0.01))
                .Where(site => double.IsFinite(site.Mean)),
        ];
        var search = new KernelSearch(0.5);
        for (var step = 0; step < 60; step++)
            search.Step(new Evidence(new GaussianProcess(search.Kernel, films, [null], known)), 0.2);
        return new GaussianProcess(search.Kernel, films, [null], known);
    }

    private TrainedModel Run()
    {
        var best = pairs.ConvertAll(_ => new double[PairData.Size]);
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            var kernelSteps = sweep is > 1 and < Sweeps - 2 ? KernelStepsInSweep : 0;
            var expected = Enum.GetValues<Correction>()
                .Select(correction => Expected(correction, kernelSteps, sweep < 10 ? 0.3 : 0.12))
                .ToArray();
            for (var i = 0; i < pairs.Count; i++)
                best[i] = Update(i, best[i], Array.ConvertAll(expected, of => of[i]), isFirst: sweep == 0);
        }

        return new TrainedModel(polymers, gases, [.. Enum.GetValues<Correction>().Select(ProcessOf)], openness);
    }

    /// <summary>Renews a pair's sites, and returns its most likely corrections.</summary>
    private double[] Update(int pair, double[] start, (double Mean, double Variance)[] expected, bool isFirst)
    {
        var means = Array.ConvertAll(expected, each => each.Mean);
        double[] variances = [.. expected.Zip(Slack, (each, slack) => each.Variance + slack)];
        var (best, narrowed) = pairs[pair].Data.Posterior(start, means, variances);
        for (var k = 0; k < PairData.Size; k++)
        {
            var precision = Math.Max(1 / narrowed[k] - 1 / variances[k], 0);
            var pull = best[k] * (precision + 1 / variances[k]) - means[k] / variances[k];
            var loosened = 1 / (1 + precision * Slack[k]);

            // Half steps keep the pairs of one polymer from overshooting together.
            var share = isFirst ? 1 : 0.5;
            var old = sites[pair][k];
            sites[pair][k] = (double.Lerp(old.Precision, loosened * precision, share), double.Lerp(old.Pull, loosened * pull, share));
        }

        return best;
    }

    private (int Film, int Gas) PlaceOf(int pair, Correction correction) =>
        (pairs[pair].Film, correction == Correction.Looseness ? 0 : pairs[pair].Gas);

    private GaussianProcess ProcessOf(Correction correction)
    {
        var k = (int)correction;
        var merged = new List<Site>();
        foreach (var place in Enumerable.Range(0, pairs.Count).GroupBy(i => PlaceOf(i, correction)))
        {
            var precision = place.Sum(i => sites[i][k].Precision);
            if (precision * UsualSizes[k] * UsualSizes[k] > 1 / Vague)
                merged.Add(
                    new Site(place.Key.Film, place.Key.Gas, place.Sum(i => sites[i][k].Pull) / precision, 1 / precision)
                    {
                        Oddity = oddities.GetValueOrDefault((correction, place.Key)),
                    }
                );
        }

        var films = Array.ConvertAll(polymers, polymer => TrainedModel.PointOf(polymer.Film));
        return new GaussianProcess(searches[k].Kernel, films, correction == Correction.Looseness ? [null] : [.. gases], [.. merged]);
    }

    /// <summary>Improves the kernel, and gives what the other pairs expect of each pair.</summary>
    private (double Mean, double Variance)[] Expected(Correction correction, int kernelSteps, double rate)
    {
        var k = (int)correction;
        for (var step = 0; step < kernelSteps; step++)
            searches[k].Step(new Evidence(ProcessOf(correction)), rate);
        var process = ProcessOf(correction);
        var evidence = new Evidence(process);
        foreach (var (i, site) in process.Sites.Index().Where(_ => kernelSteps > 0))
        {
            // A site far from what the others expect is given the variance that Student's t implies.
            var (mean, variance) = evidence.WithoutItself(i);
            var usual = variance - site.Oddity + site.Variance;
            oddities[(correction, (site.Film, site.Gas))] = Math.Max(0, (Math.Pow(site.Mean - mean, 2) - usual) / Tails);
        }

        (double, double) Of(int pair)
        {
            var place = PlaceOf(pair, correction);
            var index = Array.FindIndex(process.Sites, site => (site.Film, site.Gas) == place);
            if (index < 0)
                return process.At(process.Films[place.Film], process.Gases[place.Gas]) is var forecast
                    ? (forecast.Mean, process.Covariance(forecast, forecast))
                    : default;

            // A polymer's site holds its other gases too.
            var (mean, variance) = evidence.WithoutItself(index);
            var site = process.Sites[index];
            var precision = 1 / variance + 1 / site.Variance - sites[pair][k].Precision;
            return ((mean / variance + site.Mean / site.Variance - sites[pair][k].Pull) / precision, 1 / precision);
        }

        return [.. Enumerable.Range(0, pairs.Count).Select(Of)];
    }
}
