namespace PolySorb.Training;

/// <summary>The rows of one pair, and what they say of its corrections.</summary>
internal sealed class PairData
{
    public const int Size = 4;

    /// <summary>The scatter of ln(uptake): between series, between a series' isotherms, and between their points.</summary>
    private const double OfSeries = 0.10,
        OfIsotherm = 0.04,
        OfPoint = 0.05;

    /// <summary>
    /// Small uptakes are measured less well: a point's scatter grows by this for each factor e below the series' largest.
    /// </summary>
    private const double OfSmallPoint = 0.05;

    /// <summary>Errors follow Student's t with so many degrees of freedom, since some series are plainly wrong.</summary>
    private const double Tails = 4;

    private readonly List<(Film Film, Row[] Rows, Cholesky Noise)> series = [];
    private readonly Penetrant gas;
    private readonly IReadOnlyDictionary<Row, double> fugacities;

    public PairData(IEnumerable<Row> rows, Film usual, Penetrant gas, IReadOnlyDictionary<Row, double> fugacities)
    {
        this.gas = gas;
        this.fugacities = fugacities;
        foreach (var one in rows.GroupBy(row => row.Series))
        {
            var isotherms = one.GroupBy(row => row.Isotherm).OrderBy(isotherm => isotherm.First().Temperature).Spread(4);
            Row[] kept = [.. isotherms.SelectMany(isotherm => isotherm.OrderBy(row => row.Pressure).Spread(5))];

            // The first row stands for the series' level, so it is one from the middle.
            var middle = kept.Average(row => Math.Log(row.Uptake)) + 0.3;
            kept = [.. kept.OrderBy(row => Math.Abs(Math.Log(row.Uptake) - middle))];
            var top = kept.Max(row => row.Uptake);
            double Own(Row row) => OfPoint * OfPoint + Math.Pow(OfSmallPoint * Math.Log(top / row.Uptake), 2);
            double Covariance(int i, int j) =>
                OfSeries * OfSeries
                + (kept[i].Isotherm.Equals(kept[j].Isotherm) ? OfIsotherm * OfIsotherm : 0)
                + (i == j ? Own(kept[i]) : 0);
            var noise = new Cholesky([.. kept.Select((_, i) => Enumerable.Range(0, i + 1).Select(j => Covariance(i, j)).ToArray())]);
            series.Add((Screening.FilmOf(kept[0], usual), kept, noise));
        }
    }

    /// <summary>The most likely corrections under an independent normal prior, and their variances. Gauss and Newton's method.</summary>
    public (double[] Means, double[] Variances) Posterior(double[] start, double[] priorMeans, double[] priorVariances)
    {
        double Cost(double[] x) =>
            series.Sum(one => Robust(Residuals(one, x)).Cost)
            + x.Select((value, k) => Math.Pow(value - priorMeans[k], 2) / priorVariances[k]).Sum();
        var best = start;
        var precision = new double[Size * Size];
        for (var iteration = 0; iteration < 3; iteration++)
        {
            var step = Linearise(best, precision);
            for (var k = 0; k < Size; k++)
            {
                precision[k * Size + k] += 1 / priorVariances[k];
                step[k] += (priorMeans[k] - best[k]) / priorVariances[k];
            }

            SmallMatrix.TryFactor(precision, Size);
            SmallMatrix.Solve(precision, step);
            var longest = step.Max(Math.Abs);
            var before = Cost(best);
            var trials = new[] { 1, 0.3, 0.1 }.Select(share => best.Zip(step, (x, dx) => x + share * dx / Math.Max(1, longest)).ToArray());
            best = trials.FirstOrDefault(trial => Cost(trial) < before) ?? best;
            if (longest < 0.02)
                break;
        }

        double Variance(int k)
        {
            var unit = new double[Size];
            unit[k] = 1;
            SmallMatrix.Solve(precision, unit);
            return unit[k];
        }

        return (best, [.. Enumerable.Range(0, Size).Select(Variance)]);
    }

    /// <summary>A series' first residual is its level, and the others are its shape. Either may be wrong on its own.</summary>
    private (double Cost, double[] Weights) Robust(double[] whitened)
    {
        var level = whitened[0] * whitened[0];
        var shape = whitened.Skip(1).Sum(residual => residual * residual);
        var freedom = Tails + whitened.Length - 1;

        // It takes two series to outvote the level of a third.
        var tails = series.Count < 3 ? 1000 : Tails;
        var cost = (tails + 1) * Math.Log(1 + level / tails) + freedom * Math.Log(1 + shape / Tails);
        return (cost, [(tails + 1) / (tails + level), .. Enumerable.Repeat(Math.Min(1, freedom / (Tails + shape)), whitened.Length - 1)]);
    }

    /// <summary>Fills J'J, and returns J'r.</summary>
    private double[] Linearise(double[] x, double[] precision)
    {
        const double Step = 0.01;
        Array.Clear(precision);
        var gradient = new double[Size];
        foreach (var one in series)
        {
            var residuals = Residuals(one, x);
            var weights = Robust(residuals).Weights;
            var isGlass = Array.Exists(one.Rows, row => row.Temperature < one.Film.Tg) || one.Film.Glassiness > 0;
            double[] Slopes(int k) =>
                k < (int)Correction.Swelling || isGlass
                    ?
                    [
                        .. residuals.Zip(Residuals(one, [.. x[..k], x[k] - Step, .. x[(k + 1)..]]), (here, below) =>
                            Math.Clamp((below - here) / Step, -100, 100)
                        ),
                    ]
                    : new double[residuals.Length];
            var slopes = Enumerable.Range(0, Size).Select(Slopes).ToArray();
            for (var i = 0; i < residuals.Length; i++)
            {
                for (var j = 0; j < Size; j++)
                {
                    gradient[j] += weights[i] * slopes[j][i] * residuals[i];
                    for (var k = 0; k < Size; k++)
                        precision[j * Size + k] += weights[i] * slopes[j][i] * slopes[k][i];
                }
            }
        }

        return gradient;
    }

    /// <summary>ln(measured / model), made independent. A polymer that dissolves holds far too much.</summary>
    private double[] Residuals((Film Film, Row[] Rows, Cholesky Noise) one, double[] corrections)
    {
        var pair = PairValues.Of(one.Film, gas, corrections);
        double Of(Row row)
        {
            var uptake = new QuickSorption(one.Film, gas, pair, row.Temperature).Uptake(row.Pressure, fugacities[row]);
            return Math.Log(row.Uptake / (1 - row.Crystallinity) / (uptake is > 0 and < 10 ? uptake : 10 * Math.Exp(corrections[0])));
        }

        var residuals = Array.ConvertAll(one.Rows, Of);
        one.Noise.Forward(residuals);
        return residuals;
    }
}
