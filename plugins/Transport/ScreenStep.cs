using static PolySorb.SettingKind;

namespace PolySorb.Transport;

/// <summary>Ranks every pair of some polymers and some pure gases at one state.</summary>
[ExportPart]
public sealed class ScreenStep : StepPart
{
    private const int MostDrawn = 12;

    private static readonly Setting Polymers = new(
        "polymers",
        Names,
        "the polymers to compare; if left out, all those for which the library has this model's parameters"
    );
    private static readonly Setting Gases = new("gases", Names, "the gases to compare, each as a pure gas; the step's gas if left out");
    private static readonly Setting Pressure = new("pressure", Quantity, "the pressure of each gas")
    {
        Unit = "MPa",
        Positive = true,
        Required = true,
    };
    private static readonly Setting RankBy = new(
        "rankBy",
        Text,
        "the quantity to rank by, with the highest first; 'concentration' if left out"
    )
    {
        Choices = ["concentration", "uptake", "permeability"],
    };
    private static readonly Setting Over = new(
        "over",
        Text,
        "a reference gas; if it is given, the ranking is by the ideal selectivity over this gas"
    );

    public override string Id => "screen";

    public override string Summary => "ranks polymers and gases by solubility, permeability or ideal selectivity";

    public override IReadOnlyList<Setting> Settings { get; } = [Polymers, Gases, Pressure, RankBy, Over];

    public override Func<StepResult> Plan(StepContext context)
    {
        var settings = context.Settings;
        var names = context.Substances;
        if (context.Temperatures.Count != 1)
            throw settings.Error("a screening takes one temperature; add a step for each");
        var quantity = DataQuantities.All.First(quantity => quantity.Name == (settings[RankBy]?.Text() ?? "concentration"));
        var gases = settings[Gases]?.Items.Select(name => names.Gas(name.Text(), name.Error)).ToList() ?? [context.RequireOneGas()];
        var reference = settings[Over] is { } over ? names.Gas(over.Text(), over.Error) : null;
        var polymers = settings[Polymers]?.Items.Select(name => names.Polymer(name.Text(), name.Error)).ToList();
        var screening = new Screening(quantity, context.Temperatures[0], settings[Pressure]!.Quantity("MPa"), reference);

        var pairs = new List<Candidate>();
        foreach (var polymer in (polymers ?? names.Polymers).Distinct())
            pairs.AddRange(
                gases.Distinct().Where(gas => gas != reference).Select(gas => screening.Prepare(context.Model.Apart(), polymer, gas))
            );
        context.RowCount(pairs.Count);
        if (pairs.TrueForAll(pair => pair.Refusal is not null))
            throw pairs.FirstOrDefault()?.Refusal
                ?? settings.Error("there is no pair to rank; give at least one polymer, and one gas other than that in 'over'");
        pairs.RemoveAll(pair => polymers is null && pair.Refusal is not null);
        return () => Rank(context, pairs, quantity, reference, context.Map(pairs.Count, i => screening.Evaluate(context, pairs[i])));
    }

    private static StepResult Rank(StepContext step, List<Candidate> pairs, DataQuantity quantity, string? reference, Score[] scores)
    {
        var rows = pairs.Zip(scores, (pair, score) => (Pair: pair, Score: score)).OrderByDescending(row => row.Score.Merit).ToList();
        double[] ranks = [.. rows.Select((row, i) => row.Score.Reason is null ? i + 1 : double.NaN)];
        var result = new StepResult
        {
            Columns =
            {
                new Column("rank", "", ranks),
                new Column("polymer", [.. rows.Select(row => row.Pair.Polymer)]),
                new Column("gas", [.. rows.Select(row => row.Pair.Gas)]),
            },
        };
        void Add(string name, string unit, Func<Score, double> value, Func<Score, double> factor)
        {
            result.Columns.Add(new Column(name, unit, rows.ConvertAll(row => value(row.Score))));
            if (!scores.Any(score => factor(score) > 1 + 1e-9))
                return;
            Column Edge(string suffix, Func<Score, double> read) =>
                new($"{name}.{suffix}", unit, rows.ConvertAll(row => read(row.Score))) { Quantity = name, MayBeMissing = true };
            result.Columns.Add(Edge("low95", score => value(score) / factor(score)));
            result.Columns.Add(Edge("high95", score => value(score) * factor(score)));
        }

        Add(quantity.Name, quantity.Unit, score => score.Value, score => score.ValueFactor);
        if (reference is not null)
            Add("selectivity", "", score => score.Merit, score => score.MeritFactor);
        result.Columns.Add(new Column("guessed", [.. rows.Select(row => row.Pair.Guessed)]));
        result.Columns.Add(new Column("temperature", "K", rows.ConvertAll(_ => step.Temperatures[0])));
        result.Columns.Add(new Column("pressure", "MPa", rows.ConvertAll(_ => step.Settings[Pressure]!.Quantity("MPa"))));
        foreach (var (index, row) in rows.Index().Where(row => row.Item.Score.Reason is not null))
            result.Failures.Add(new Failure(index, row.Score.Reason!));

        var notices = rows.SelectMany((row, index) => row.Score.Notices.Select(notice => (Row: index, Notice: notice)));
        foreach (var same in notices.GroupBy(entry => entry.Notice, entry => entry.Row))
            result.Notices.Add(same.Key with { Rows = [.. same] });

        var best = rows.Index().Where(row => row.Item.Score.Reason is null).Take(MostDrawn);
        var ofValue = new Axis(quantity.Name, quantity.Unit) { Logarithmic = true };
        result.Figures.Add(
            new Figure(
                "ranking",
                "The best candidates",
                reference is null ? new Axis("rank", "") : ofValue,
                reference is null ? ofValue : new Axis("selectivity", "") { Label = $"Ideal selectivity over {reference}" },
                [
                    .. best.Select(row => new Series(
                        $"{row.Item.Pair.Gas} in {row.Item.Pair.Polymer}",
                        SeriesStyle.Points,
                        [reference is null ? row.Index + 1 : row.Item.Score.Value],
                        [row.Item.Score.Merit]
                    )),
                ]
            )
        );
        if (reference is not null && quantity == DataQuantities.Permeability)
            AddUpperBounds(result, reference);
        return result;
    }

    private static void AddUpperBounds(StepResult result, string slow)
    {
        var (gases, polymers) = (result["gas"].Texts!, result["polymer"].Texts!);
        foreach (var rows in Enumerable.Range(0, gases.Count).GroupBy(row => gases[row]!))
        {
            double[]? Pick(string name) =>
                result.Columns.FirstOrDefault(column => column.Name == name) is { } column
                    ? [.. rows.Select(row => column.Values[row])]
                    : null;
            var points = new Series("", SeriesStyle.Points, Pick("permeability")!, Pick("selectivity")!)
            {
                Low = Pick("selectivity.low95"),
                High = Pick("selectivity.high95"),
                PointLabels = [.. rows.Select(row => polymers[row])],
            };
            result.Figures.Add(UpperBound.Plot(rows.Key, slow, [points]) with { Id = $"upper-bound-{rows.Key}" });
        }
    }
}
