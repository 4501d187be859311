using System.Globalization;
using CsvHelper;
using PolySorb.Engine;

namespace PolySorb.Training;

/// <summary>A published point. The uptake is in g/g of the whole sample, and the density is NaN where none is listed.</summary>
internal sealed record Row(string Polymer, string Gas, double Temperature, double Pressure, double Uptake)
{
    public double Density { get; init; }

    public double Tg { get; init; }

    public double Crystallinity { get; init; }

    public bool IsComputed { get; init; }

    public string Doi { get; init; } = "";

    public (string, string) Pair => (Polymer, Gas);

    /// <summary>Crystallinities that were measured point by point make no new series.</summary>
    public object Series => (Pair, Doi, Density, Tg, Math.Round(5 * Crystallinity));

    public object Isotherm => (Series, Math.Round(Temperature / 2));
}

/// <summary>The training files, with the library's names for their substances.</summary>
internal sealed record TrainingSet(List<Row> Rows, Dictionary<string, RepeatUnit> Units, Dictionary<string, double> CriticalTemperatures)
{
    public static TrainingSet Read(string folder, PartCatalog catalog)
    {
        var model = catalog.Model("peng-robinson");
        var names = new Dictionary<string, string>();
        string Short(string name) => names.TryGetValue(name, out var known) ? known : names[name] = ShortName(name, catalog);
        var rows = Table(folder, "training.csv")
            .ConvertAll(cells => new Row(
                cells[0],
                Short(cells[1]),
                Number(cells[2]),
                Number(cells[3]),
                Number(cells[4]) / (1 - Number(cells[4]))
            )
            {
                Density = Number(cells[5]),
                Tg = Number(cells[6]),
                Crystallinity = Number(cells[7]),
                IsComputed = cells[8] == "computed",
                Doi = cells[9],
            });
        Table(folder, "training-gases.csv").ForEach(cells => Short(cells[0]));
        var critical = new Parameter("criticalTemperature", ParameterScope.Gas, "K", "");
        return new TrainingSet(
            rows,
            Table(folder, "training-polymers.csv").ToDictionary(cells => cells[0], cells => new RepeatUnit(cells[2])),
            names.Values.ToDictionary(gas => gas, gas => model.Value(critical, gas, 300))
        );
    }

    /// <summary>Results name a gas as the library does.</summary>
    private static string ShortName(string gas, PartCatalog catalog)
    {
        var study =
            $"{{format: 1, gas: '{gas}', models: {{m: {{eos: 'peng-robinson'}}}}, steps: [{{run: 'fluid', temperature: '900 K', pressure: '1 Pa'}}]}}";
        const string Prefix = "fugacityCoefficient.";
        return Study
            .Parse(study, catalog)
            .Run()
            .Steps[0]
            .Result.Columns.Single(column => column.Name.StartsWith(Prefix, StringComparison.Ordinal))
            .Name[Prefix.Length..];
    }

    private static double Number(string cell) => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

    private static List<string[]> Table(string folder, string file)
    {
        using var parser = new CsvParser(new StreamReader(Path.Combine(folder, file)), CultureInfo.InvariantCulture);
        var rows = new List<string[]>();
        while (parser.Read())
            rows.Add(parser.Record!);
        return rows[1..];
    }
}
