using System.Globalization;

namespace PolySorb.Prediction;

/// <summary>A polymer of the training set, with its usual sample.</summary>
internal sealed record KnownPolymer(string Name, Film Film);

/// <summary>The result of training: the substances, and a process for each correction and for the density.</summary>
internal sealed record TrainedModel(KnownPolymer[] Polymers, Penetrant[] Gases, GaussianProcess[] Corrections, GaussianProcess Openness)
{
    public const int Format = 1;

    public static TrainedModel Shipped => ShippedFile.Value;

    private static Lazy<TrainedModel> ShippedFile { get; } =
        new(() =>
        {
            using var reader = new StreamReader(typeof(TrainedModel).Assembly.GetManifestResourceStream("trained.tsv")!);
            return Parse(reader.ReadToEnd());
        });

    public static FilmPoint PointOf(Film film) => new(film.Unit.Fingerprint, film.Traits);

    public static FilmPoint StructureOf(Film film) => new(film.Unit.Fingerprint, film.StructuralTraits);

    /// <summary>The density of a film, where only its structure and Tg are known, and the standard deviation of its logarithm.</summary>
    public static (double Density, double Deviation) DensityOf(Film film, GaussianProcess openness)
    {
        var forecast = openness.At(StructureOf(film), null);
        var packed = Math.Clamp(0.84 - 0.1 * forecast.Mean, 0.6, 1);
        return (packed / (1.3 * film.Unit.OwnVolume), 0.1 * Math.Sqrt(openness.Covariance(forecast, forecast)) / packed);
    }

    /// <summary>Each line is a kind and its cells. The training tool writes them.</summary>
    public static TrainedModel Parse(string text)
    {
        var lines = text.Split('\n', StringSplitOptions.TrimEntries).Select(line => line.Split('\t')).ToLookup(cells => cells[0]);
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        KnownPolymer[] polymers =
        [
            .. lines["polymer"]
                .Select(cells => new KnownPolymer(
                    cells[1],
                    new Film(new RepeatUnit(cells[2]), Number(cells[3]), Number(cells[4]), Number(cells[5]))
                )),
        ];
        Penetrant[] gases =
        [
            .. lines["gas"]
                .Select(cells => new Penetrant(
                    cells[1],
                    cells[2],
                    Number(cells[3]),
                    new LatticeFluid(Number(cells[4]), Number(cells[5]), Number(cells[6]))
                )),
        ];
        GaussianProcess Process(string name, Func<Film, FilmPoint> point, Penetrant?[] among) =>
            new(
                new Kernel(Array.ConvertAll(lines[$"{name} kernel"].Single()[1..], Number)),
                Array.ConvertAll(polymers, polymer => point(polymer.Film)),
                among,
                [
                    .. lines[name]
                        .Select(cells => new Site((int)Number(cells[1]), (int)Number(cells[2]), Number(cells[3]), Number(cells[4]))
                        {
                            Oddity = Number(cells[5]),
                        }),
                ]
            );
        var corrections = Array.ConvertAll(Enum.GetValues<Correction>(), each =>
            Process($"{each}", PointOf, each == Correction.Looseness ? [null] : [.. gases])
        );
        return new TrainedModel(polymers, gases, corrections, Process(nameof(Openness), StructureOf, [null]));
    }
}
