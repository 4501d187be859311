namespace PolySorb.Training;

/// <summary>Takes out what the compilation lists twice or lists wrongly. docs/prediction.md gives the rules and their counts.</summary>
internal static class Screening
{
    private const double NominalDensity = 0.04;

    /// <summary>Round melting points in K. The listed crystallinity is that of the sample at room temperature.</summary>
    private static readonly Dictionary<string, double> Melts = new()
    {
        ["PCL"] = 330,
        ["PEO"] = 330,
        ["PBS"] = 385,
        ["PE"] = 405,
        ["PP"] = 435,
        ["PLA"] = 440,
    };

    /// <summary>These rules look at no other pair, so they are applied before the folds are made.</summary>
    public static List<Row> Distinct(List<Row> rows, TextWriter log)
    {
        bool IsMolten(Row row) => row.Temperature > Melts.GetValueOrDefault(row.Polymer, double.PositiveInfinity);
        var distinct = rows.GroupBy(row => (row.Pair, row.Temperature, row.Pressure, row.Uptake))
            .Select(twins => twins.MaxBy(row => IsMolten(row) ? -row.Crystallinity : row.Crystallinity)!)
            .ToList();
        log.WriteLine(
            $"{rows.Count} rows, of which {rows.Count - distinct.Count} are repeats and {distinct.Count(row => row.IsComputed)} of the rest are computed"
        );
        log.WriteLine($"{distinct.Count(row => IsMolten(row) && row.Crystallinity > 0)} rows of melts lose their crystallinity");
        return distinct.ConvertAll(row =>
            IsMolten(row) && row.Crystallinity > 0
                ? row with
                {
                    Crystallinity = 0,
                    Density = Film.AmorphousDensity(row.Density, row.Crystallinity),
                }
                : row
        );
    }

    /// <summary>A polymer's usual sample: the medians over its series.</summary>
    public static Film UsualFilm(IEnumerable<Row> rows, RepeatUnit unit)
    {
        var series = rows.DistinctBy(row => row.Series).ToList();
        var densities = series.Select(row => Film.AmorphousDensity(row.Density, row.Crystallinity));
        return new Film(unit, Median(series.Select(row => row.Tg)), Median(densities), Median(series.Select(row => row.Crystallinity)));
    }

    /// <summary>A density far from the usual one is taken to be nominal, and a Tg to be a misprint.</summary>
    public static Film FilmOf(Row row, Film usual) =>
        usual with
        {
            Tg = Math.Abs(row.Tg - usual.Tg) < 50 ? row.Tg : usual.Tg,
            Density = IsNominal(row, usual) ? usual.Density : Film.AmorphousDensity(row.Density, row.Crystallinity),
        };

    public static bool IsNominal(Row row, Film usual) =>
        !(Math.Abs(Film.AmorphousDensity(row.Density, row.Crystallinity) / usual.Density - 1) < NominalDensity);

    /// <summary>At most so many, evenly spread and with both ends.</summary>
    public static IEnumerable<T> Spread<T>(this IEnumerable<T> items, int most)
    {
        var all = items.ToList();
        return all.Count <= most ? all : Enumerable.Range(0, most).Select(i => all[(int)Math.Round(i * (all.Count - 1.0) / (most - 1))]);
    }

    /// <summary>Of the numbers; NaN where there is none.</summary>
    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Where(value => !double.IsNaN(value)).Order().ToList();
        return sorted.Count == 0 ? double.NaN : (sorted[sorted.Count / 2] + sorted[(sorted.Count - 1) / 2]) / 2;
    }
}
