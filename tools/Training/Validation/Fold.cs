using Newtonsoft.Json.Linq;
using PolySorb.Engine;

namespace PolySorb.Training;

/// <summary>A row with what was predicted of it; NaN where there was no answer.</summary>
internal sealed record Outcome(Row Row, double Predicted, double Low, double High);

/// <summary>Predicts rows as a user would, by studies, with a model that was trained without them.</summary>
internal sealed class Fold(TrainedModel model, Corpus corpus)
{
    private const string Name = "held out";

    private readonly PartCatalog catalog = Corpus
        .NewCatalog()
        .Add(new FoldEstimator(new Estimator(TrainedModel.Parse(ModelFile.Text(model)))));

    /// <summary>
    /// Each isotherm has its listed Tg, density and crystallinity. One that differs from the fitted sample is a second sample.
    /// </summary>
    public IEnumerable<Outcome> Predict(IEnumerable<Row> rows, List<Row>? fitted = null, bool knowsDensity = true)
    {
        foreach (var isotherm in rows.GroupBy(row => row.Isotherm))
        {
            var first = isotherm.First();
            var samples = new JObject { [Name] = SampleOf(first, knowsDensity) };
            var fittedName =
                fitted is null || JToken.DeepEquals(SampleOf(fitted[0], knowsDensity), samples[Name]) ? Name : "the fitted sample";
            samples[fittedName] = SampleOf(fitted?[0] ?? first, knowsDensity);
            var study = new JObject
            {
                ["format"] = 1,
                ["polymer"] = Name,
                ["models"] = JObject.FromObject(new { m = new { preset = "predict", estimator = "fold", parameters = samples } }),
                ["steps"] = new JArray(JObject.FromObject(new
                {
                    run = "sorption",
                    gas = first.Gas,
                    temperature = Invariant($"{isotherm.Average(row => row.Temperature)} K"),
                    pressure = isotherm.Select(row => Invariant($"{row.Pressure} MPa")),
                })),
            };
            if (fitted is not null)
            {
                study["data"] = JObject.FromObject(
                    new
                    {
                        own = new
                        {
                            polymer = fittedName,
                            gas = fitted[0].Gas,
                            table = TableOf(fitted),
                        },
                    }
                );
                ((JArray)study["steps"]!).Insert(0, JObject.FromObject(new { run = "fit", data = "own" }));
            }

            var columns = Run(study);
            double At(string suffix, int i) =>
                columns.FirstOrDefault(column => column.Name == $"uptake.{first.Gas}{suffix}")?.Values[i] ?? double.NaN;
            foreach (var (i, row) in isotherm.Index())
                yield return new Outcome(row, At("", i), At(".low95", i), At(".high95", i));
        }
    }

    public static JArray TableOf(IEnumerable<Row> rows) =>
        [
            new JArray("temperature [K]", "pressure [MPa]", "uptake [g/g]", "crystals [g/g]"),
            .. rows.Select(row => new JArray(row.Temperature, row.Pressure, row.Uptake, row.Crystallinity)),
        ];

    private JObject SampleOf(Row row, bool knowsDensity)
    {
        var sample = new JObject
        {
            ["smiles"] = corpus.Set.Units[row.Polymer].Smiles,
            ["tg"] = Invariant($"{row.Tg} K"),
            ["crystallinity"] = row.Crystallinity,
        };
        if (row.Density > 0 && knowsDensity)
            sample["sampleDensity"] = Invariant($"{row.Density} g/cm3");
        return sample;
    }

    private IList<Column> Run(JObject study)
    {
        try
        {
            return Study.Parse(study.ToString(), catalog).Run().Steps[^1].Result.Columns;
        }
        catch (InputException refusal)
        {
            Console.Error.WriteLine(refusal.Message);
            return [];
        }
    }

    private sealed class FoldEstimator(Estimator estimator) : EstimatorPart
    {
        public override string Id => "fold";

        public override string Summary => "the estimator of one fold";

        public override IReadOnlyList<string> Supplies => Estimator.Supplies;

        public override Estimate? Estimate(ModelContext context, Parameter parameter, string key) =>
            estimator.Estimate(context, parameter.Name, key);
    }
}
