using PolySorb.Engine.Fitting;
using PolySorb.Engine.Json;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;
using PolySorb.Engine.Transport;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.Steps;

/// <summary>Ranks every pair of some polymers and some pure gases at one state.</summary>
internal sealed class ScreenStep : StandardStep
{
    private const int MostDrawn = 12;

    private static readonly Setting Polymers = new(
        "polymers",
        Names,
        "the candidates; all that the library has this model's values for if left out"
    );
    private static readonly Setting Gases = new("gases", Names, "each is taken alone; the step's one gas if left out");
    private static readonly Setting Pressure = new("pressure", Quantity, "of each gas")
    {
        Unit = "MPa",
        Positive = true,
        Required = true,
    };
    private static readonly Setting RankBy = new("rankBy", Text, "the highest comes first; 'concentration' if left out")
    {
        Choices = ["concentration", "uptake", "permeability"],
    };
    private static readonly Setting Over = new(
        "over",
        Text,
        "ranks by the ratio to this gas's value in the same polymer: an ideal selectivity"
    );

    public override string Id => "screen";

    public override string Summary => "ranks polymers and gases by solubility, permeability or ideal selectivity";

    public override IReadOnlyList<Setting> Settings { get; } = [Polymers, Gases, Pressure, RankBy, Over];

    protected override Func<StepResult> Plan(StepScope step)
    {
        var (settings, pressure) = (step.Settings, step.Settings[Pressure]!.Quantity("MPa"));
        var temperature = step.Temperatures is [var only]
            ? only
            : throw settings.Error("a screening has one temperature; add a step for each");
        List<string>? Named(Setting list, string role) =>
            settings[list]?.Items.Select(name => step.Names.InRole(name.Text(), role, name.Error)).Distinct().ToList();
        var (gases, reference, quantity) = (
            Named(Gases, "gas") ?? [step.OneGas],
            Named(Over, "gas")?[0],
            settings[RankBy]?.Text() ?? "concentration"
        );
        var observable = SorptionObservable.Amounts.Append(TransportObservable.Permeability).First(kind => kind.Quantity.Name == quantity);

        Observation At(string polymer, string gas) =>
            new(observable, polymer, new Exposure(GasMixture.Pure(gas), temperature, pressure), 1) { Gas = gas };
        Candidate Try(string polymer, string gas)
        {
            var (usage, problems) = (new Usage(), new Problems());
            foreach (var each in new[] { gas, reference }.OfType<string>())
                problems.Try(() => observable.Bind(step.Model.Recording(usage), At(polymer, each)));
            foreach (var address in usage.Consulted)
                step.Usage.Consult(address);
            var guessed = usage
                .Values.Where(used => used.Value is { Origin: Origin.Default, Declaration.WarnsOnDefault: true })
                .Select(used => used.Address.ToString());
            return new Candidate(polymer, gas, problems.AsException(), string.Join(", ", guessed));
        }

        var polymers = Named(Polymers, "polymer");
        var pairs = (polymers ?? step.Names.InLibrary.Where(name => step.Names.KindOf(name) == "polymer"))
            .SelectMany(_ => gases.Where(gas => gas != reference), Try)
            .ToList();
        step.RowCount(pairs.Count);
        if (pairs.TrueForAll(pair => pair.Refusal is not null))
            throw pairs is [var first, ..] ? first.Refusal! : settings.Error("there is no pair to rank");
        pairs.RemoveAll(pair => polymers is null && pair.Refusal is not null);
        step.UsesPolymer = true;
        return () =>
            Rank(
                step,
                pairs,
                observable.Quantity,
                reference,
                Cores.Select(pairs.Count, i => Evaluate(step.Model, pairs[i], reference, At), step.Cancellation, step.ReportProgress)
            );
    }

    private static Score Evaluate(Model model, Candidate pair, string? reference, Func<string, string, Observation> at)
    {
        try
        {
            double Value(string gas) => at(pair.Polymer, gas) is var point ? point.Observable.Predict(model, point) : 0;
            var value = pair.Refusal is null ? Value(pair.Gas) : throw pair.Refusal;
            return new Score(value, reference is null ? value : value / Value(reference), null);
        }
        catch (Exception error) when (error is NoSolutionException or InputException)
        {
            return new Score(double.NaN, double.NaN, (error as InputException)?.Problems[0].Cause.Split(". ")[0] ?? error.Message);
        }
    }

    private static StepResult Rank(StepScope step, List<Candidate> pairs, DataQuantity quantity, string? reference, Score[] scores)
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
                new Column(quantity.Name, quantity.Unit, rows.ConvertAll(row => row.Score.Value)),
            },
        };
        if (reference is not null)
            result.Columns.Add(new Column("selectivity", "", rows.ConvertAll(row => row.Score.Merit)));
        result.Columns.Add(new Column("guessed", [.. rows.Select(row => row.Pair.Guessed)]));
        result.Columns.Add(new Column("temperature", "K", rows.ConvertAll(_ => step.Temperatures[0])));
        result.Columns.Add(new Column("pressure", "MPa", rows.ConvertAll(_ => step.Settings[Pressure]!.Quantity("MPa"))));
        foreach (var (index, row) in rows.Index().Where(row => row.Item.Score.Reason is not null))
            result.Failures.Add(new Failure(index, row.Score.Reason!));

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
        return result;
    }

    /// <summary>A pair, why the model cannot take it if so, and the addresses for which a default stands in for an unknown value.</summary>
    private sealed record Candidate(string Polymer, string Gas, InputException? Refusal, string Guessed);

    private sealed record Score(double Value, double Merit, string? Reason);
}
