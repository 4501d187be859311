using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using PolySorb.Engine;

namespace PolySorb.Training;

/// <summary>Writes the set 'training' of the Sanchez-Lacombe library, which serves models with no estimator.</summary>
internal sealed class LibraryFiles(Corpus corpus, TrainedModel model, TextWriter log)
{
    private const string Set = "training";
    private const string Folder = "plugins/SanchezLacombe/parameters";

    /// <summary>A pair whose fit misses by more, in percent, gets a warning.</summary>
    private const double PoorFit = 20;

    private static readonly Parameter Density = CommonParameters.DryDensity;

    private readonly IModel substances = Corpus.NewCatalog().Model();

    public void Write()
    {
        var gases = corpus.Constants.Where(each => !each.IsPublished).Select(GasEntry);
        var text = Text(
            "sanchez-lacombe",
            "fitted by this project to published isotherms (docs/prediction.md)",
            [.. gases, .. model.Polymers.Select(PolymerEntry)]
        );
        File.WriteAllText(Repository.PathTo($"{Folder}/{Set}.library.json"), text);

        var catalog = Corpus.NewCatalog();
        var pairs = corpus.Rows.Where(corpus.Fugacities.ContainsKey).GroupBy(row => row.Pair).ToList();
        var entries = pairs.AsParallel().AsOrdered().Select(pair => PairEntry([.. pair], catalog)).OfType<JObject>().ToList();
        File.WriteAllText(
            Repository.PathTo($"{Folder}/{Set}.pairs.library.json"),
            Text(new JArray("sanchez-lacombe", "classic"), null, entries)
        );
        log.WriteLine(
            $"{entries.Count} of {model.Corrections[0].Sites.Length} pairs are in the library, {entries.Count(entry => entry["warning"] is not null)} of them with a warning"
        );
    }

    private static string Text(JToken parts, string? source, IEnumerable<JObject> entries)
    {
        var lines = string.Join(",\n", entries.Select(entry => "    " + entry.ToString(Formatting.None)));
        var origin = source is null ? "" : $"  \"source\": \"{source}\",\n";
        return $"// Written by tools/Training.\n{{\n  \"format\": 1,\n  \"for\": {parts.ToString(Formatting.None)},\n{origin}  \"entries\": [\n{lines}\n  ]\n}}\n";
    }

    private static string Quantity(double value, string unit) => Invariant($"{value:G5} {unit}");

    private static JObject Range(double from, double to, string unit) =>
        new() { ["from"] = Quantity(from, unit), ["to"] = Quantity(to, unit) };

    private static JObject Values(LatticeFluid fluid) =>
        new()
        {
            ["tStar"] = Quantity(fluid.TStar, "K"),
            ["pStar"] = Quantity(fluid.PStar, "MPa"),
            ["rhoStar"] = Quantity(fluid.RhoStar, "g/cm3"),
        };

    private static JObject GasEntry(GasConstants constants) =>
        new()
        {
            ["key"] = constants.Gas.Name,
            ["source"] = Invariant($"{constants.Source}, from {constants.Range!.Value.From:F0} to {constants.Range.Value.To:F0} K"),
            ["values"] = Values(constants.Gas.Fluid),
        };

    /// <summary>The library's own density stays, where it has one.</summary>
    private JObject ValuesOf(KnownPolymer polymer)
    {
        var (name, film) = polymer;
        var listed = substances.Read([], name, 300, context =>
            context.IsGiven(Density, name) ? context.Value(Density, name) : (double?)null
        );
        var looseness = new Outlook(model, name, film, null).Corrections[(int)Correction.Looseness];
        var values = Values((film with { Density = listed ?? film.Density }).Fluid(looseness));
        if (listed is null)
            values[Density.Name] = Quantity(film.Density, "g/cm3");
        return values;
    }

    /// <summary>The polymers that the library has from other sources keep their defaults.</summary>
    private JObject PolymerEntry(KnownPolymer polymer) =>
        new()
        {
            ["key"] = polymer.Name,
            ["set"] = Set,
            ["default"] = !Repository.HasEntry("Substances/parameters/polymers", polymer.Name),
            ["values"] = ValuesOf(polymer),
        };

    /// <summary>By the product's own fit, with 'auto' and the linear swelling law. Null where that fails.</summary>
    private JObject? PairEntry(List<Row> rows, PartCatalog catalog)
    {
        var (name, gas) = rows[0].Pair;
        var polymer = model.Polymers.Single(each => each.Name == name);
        var usable = rows.FindAll(row => !(row.Density > 0 && Screening.IsNominal(row, polymer.Film))) is [_, ..] plain ? plain : rows;
        var kept = usable.GroupBy(row => row.Isotherm).SelectMany(isotherm => isotherm.OrderBy(row => row.Pressure).Spread(6)).ToList();
        var (coldest, hottest) = (kept.Min(row => row.Temperature), kept.Max(row => row.Temperature));
        var parameters = new JObject { [name] = ValuesOf(polymer) };
        if (corpus.Constants.Single(each => each.Gas.Name == gas) is { IsPublished: false } own)
            parameters[gas] = Values(own.Gas.Fluid);

        List<string> varied = ["kij", .. hottest - coldest > 20 ? ["kijSlope"] : Array.Empty<string>()];
        var glassy = kept.Count(row => row.Temperature < polymer.Film.Tg - 20);
        var fit = glassy >= 4 ? Fit(kept, parameters, [.. varied, "ksw"], catalog) : null;
        if (fit is not null && fit[$"{gas}/{name}.ksw"].StdError >= 0)
            varied.Add("ksw");
        else
            fit = Fit(kept, parameters, varied, catalog);
        if (fit is null)
        {
            log.WriteLine($"{gas}/{name} has no fit");
            return null;
        }

        var scalars = varied.ToDictionary(parameter => parameter, parameter => fit[$"{gas}/{name}.{parameter}"]);
        var error = fit["aard"].Value;
        var papers = string.Join(
            ", ",
            kept.Select(row => row.Doi)
                .Distinct()
                .Select(doi => doi.StartsWith("10.", StringComparison.Ordinal) ? $"doi:{doi}" : "a source with no DOI")
                .Distinct()
        );
        var entry = new JObject
        {
            ["key"] = $"{gas}/{name}",
            ["sets"] = new JObject { [name] = Set },
            ["source"] = Invariant(
                $"fitted with 'auto' to {kept.Count} rows of {papers}, as compiled in Shorku/rhnet; mean error {error:F1} %"
            ),
            ["range"] = new JObject
            {
                ["temperature"] = Range(coldest, hottest, "K"),
                ["pressure"] = Range(0, kept.Max(row => row.Pressure), "MPa"),
            },
            ["values"] = new JObject(
                scalars.Select(each => new JProperty(
                    each.Key,
                    each.Value.Unit.Length == 0 ? GasConstants.Rounded(each.Value.Value) : Quantity(each.Value.Value, each.Value.Unit)
                ))
            ),
            ["stdErrors"] = new JObject(
                scalars
                    .Where(each => each.Value.StdError >= 0)
                    .Select(each => new JProperty(each.Key, GasConstants.Rounded(each.Value.StdError!.Value)))
            ),
        };
        if (error > PoorFit)
            entry["warning"] = Invariant($"these values miss the published isotherms by {error:F0} % on average.");
        return entry;
    }

    private static Dictionary<string, Scalar>? Fit(List<Row> rows, JObject parameters, List<string> varied, PartCatalog catalog)
    {
        var (polymer, gas) = rows[0].Pair;
        var pair = $"{gas}/{polymer}";
        var withStart = (JObject)parameters.DeepClone();

        // The library's last values must not steer the search.
        withStart[pair] = new JObject { ["kij"] = 0, ["kijSlope"] = "0 1/K", ["ksw"] = "0 1/MPa" };
        var bounds = varied.Contains("ksw") ? new JObject { [$"{pair}.ksw"] = new JObject { ["from"] = "0 1/MPa" } } : [];
        var study = JObject.FromObject(
            new
            {
                format = 1,
                polymer,
                gas,
                models = new
                {
                    m = new
                    {
                        eos = "sanchez-lacombe",
                        sorption = "auto",
                        parameters = withStart,
                    },
                },
                data = new
                {
                    rows = new { table = Fold.TableOf(rows), parameters = new JObject { ["polymer.crystallinity"] = "crystals [g/g]" } },
                },
                steps = new[]
                {
                    new
                    {
                        run = "fit",
                        data = "rows",
                        vary = varied.Select(name => $"{pair}.{name}"),
                        bounds,
                    },
                },
            }
        );
        try
        {
            var result = Study.Parse(study.ToString(), catalog).Run().Steps[0].Result;
            return result.Failures.Any(failure => failure.Row is null) ? null : result.Scalars.ToDictionary(scalar => scalar.Name);
        }
        catch (InputException) when (varied.Count > 1)
        {
            return null;
        }
    }
}
