using System.Globalization;

namespace PolySorb.Transport;

/// <summary>A published line P = k alpha^n, with P the faster gas's permeability in Barrer.</summary>
internal sealed record UpperBound(string Pair, string Year, double K, double N)
{
    public static IReadOnlyList<UpperBound> All { get; } = Read();

    public static List<UpperBound> Of(string fast, string slow) => [.. All.Where(bound => bound.Pair == $"{fast}/{slow}")];

    /// <summary>The columns <c>overBound.YEAR</c>: a selectivity over that of each line at the same permeability.</summary>
    public static IEnumerable<Column> Distances(
        string fast,
        string slow,
        IReadOnlyList<double> permeabilities,
        IReadOnlyList<double> selectivities
    ) =>
        Of(fast, slow)
            .Select(bound => new Column(
                $"overBound.{bound.Year}",
                "",
                [.. permeabilities.Zip(selectivities, (p, alpha) => alpha / bound.SelectivityAt(p))]
            ));

    /// <summary>Robeson's plot. Each line reaches somewhat beyond the points.</summary>
    public static Figure Plot(string fast, string slow, IReadOnlyList<Series> series)
    {
        var shown = series.SelectMany(each => each.X).Where(permeability => permeability > 0).DefaultIfEmpty(1).ToList();
        double[] ends = [Math.Pow(10, Math.Floor(Math.Log10(shown.Min() / 2))), Math.Pow(10, Math.Ceiling(Math.Log10(2 * shown.Max())))];
        var lines = Of(fast, slow)
            .Select(bound => new Series($"{bound.Year} bound", SeriesStyle.Guide, ends, Array.ConvertAll(ends, bound.SelectivityAt)));
        return new Figure(
            "upper-bound",
            $"Selectivity against permeability, for {fast}/{slow}",
            new Axis($"permeability.{fast}", "Barrer") { Logarithmic = true },
            new Axis("selectivity", "") { Label = $"{fast}/{slow} selectivity", Logarithmic = true },
            [.. lines, .. series]
        );
    }

    private double SelectivityAt(double permeability) => Math.Pow(permeability / K, 1 / N);

    private static List<UpperBound> Read()
    {
        using var reader = new StreamReader(typeof(UpperBound).Assembly.GetManifestResourceStream("upper-bounds.tsv")!);
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var rows = lines.Where(line => line[0] != '#').Select(line => line.Split('\t'));
        return [.. rows.Select(cells => new UpperBound(cells[0], cells[1], Number(cells[2]), Number(cells[3])))];
    }
}
