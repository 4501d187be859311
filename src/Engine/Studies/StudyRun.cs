using PolySorb.Engine.Catalog;
using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Studies;

/// <summary>What a model carries from one step to the next.</summary>
/// <param name="Model">With the values that fits have given it.</param>
/// <param name="Fitted">The measurements of those fits, which later figures show.</param>
internal sealed record ModelState(Model Model, IReadOnlyList<Observation> Fitted)
{
    public Ensemble Uncertainty { get; init; } = Ensemble.Certain;

    /// <summary>Why its later steps cannot be trusted to run, or null.</summary>
    public string? Broken { get; init; }
}

/// <summary>What a step gave for one model, with the values that it used and the repeats that gave it its bands.</summary>
internal sealed record Outcome(StepScope Scope, StepResult Result, Repeats? Repeats)
{
    public StepDefinition Step => Scope.Step;

    public string Model => Scope.ModelName;

    public Usage Usage => Scope.Usage;
}

/// <summary>One pass through a study's steps. The progress is told the step, the model, and the share of the study that is done.</summary>
internal sealed class StudyRun(StudyDocument study, Action<string, string, double>? progress, CancellationToken cancellation)
{
    public const string NoModel = "data";

    private readonly Dictionary<ModelDefinition, ModelState> states = study.Models.ToDictionary(
        model => model,
        model => new ModelState(new Model(model), [])
    );
    private readonly List<Outcome> outcomes = [];
    private readonly Dictionary<string, FirstUses> firstUses = [];

    public StudyDocument Study => study;

    public bool IsCheckOnly { get; init; }

    public CancellationToken Cancellation => cancellation;

    public ModelRanking Ranking { get; } = new();

    public IReadOnlyList<Outcome> Outcomes => outcomes;

    public StepScope Scope(StepDefinition step, ModelDefinition? model) => new(this, step, model is null ? null : states[model]);

    public FirstUses FirstUsesOf(string model)
    {
        double? ofStudy = study.Root[CommonSettings.Temperature]?.Sweep("K") is [var only] ? only : null;
        firstUses.TryAdd(model, new FirstUses(ofStudy));
        return firstUses[model];
    }

    public void Adopt(ModelState state) => states[state.Model.Definition] = state;

    public ModelState StateOf(ModelDefinition model) => states[model];

    public ModelState StateOf(SettingValue name)
    {
        var model = study.Models.FirstOrDefault(model => model.Name == name.Text())
            ?? throw StudyDocument.UnknownModel(name, study.Models.Select(model => model.Name));
        return states[model].Broken is { } reason ? throw new NoSolutionException(reason) : states[model];
    }

    /// <summary>The notices about the study as a whole go with its first result.</summary>
    public IReadOnlyList<Outcome> Execute(IReadOnlyList<Notice> ofStudy)
    {
        foreach (var step in study.Steps)
        {
            foreach (var model in step.Models)
                outcomes.Add(RunStep(step, model));
        }

        Ranking.AddRanks();
        foreach (var notice in ofStudy)
            outcomes[0].Result.Notices.Add(notice);
        foreach (var outcome in outcomes)
            ResultReview.WriteWarnings(outcome.Result);
        return outcomes;
    }

    public void Report(StepScope scope, double fraction) =>
        progress?.Invoke(scope.Step.Id, scope.ModelName, (outcomes.Count + fraction) / study.Steps.Sum(step => step.Models.Count));

    public Func<StepResult> Plan(StepScope scope) =>
        Guarded(() => scope.Step.Part.Plan(scope)) ?? throw study.Catalog.OriginOf(scope.Step.Part).Returned("null from Plan");

    /// <summary>
    /// A finished step again, with other values and with no new fit. It is quick, like a repeat for bands, unless that lacks the figure.
    /// </summary>
    public StepResult Preview(Outcome outcome, IReadOnlyDictionary<string, double> values, string figure)
    {
        Model Move(Model model) => model.With(values.Select(value => model.Setting(value.Key, value.Value, "a preview")));
        if (outcome.Scope.Redraw is { } redraw)
            return Guarded(() => redraw(Move));
        var moved = outcome.Scope.State with { Model = Move(outcome.Scope.State.Model) };
        StepResult Again(int? member) =>
            Compute(
                new StepScope(this, outcome.Step, moved)
                {
                    IsPreview = true,
                    Member = member,
                    MemberOf = Ensemble.Certain,
                }
            );
        var quick = Again(0);
        return quick.Figures.Any(each => each.Id == figure) ? quick : Again(null);
    }

    private T Guarded<T>(Func<T> action) => study.Catalog.Guarded(action);

    private StepResult Compute(StepScope scope)
    {
        var result = Guarded(Plan(scope));
        return ResultShape.FaultOf(result) is { } fault ? throw study.Catalog.OriginOf(scope.Step.Part).Returned(fault) : result;
    }

    private Outcome RunStep(StepDefinition step, ModelDefinition? model)
    {
        cancellation.ThrowIfCancellationRequested();
        var state = model is null ? null : states[model];
        var scope = new StepScope(this, step, state);
        Report(scope, 0);
        StepResult result;
        try
        {
            result = state?.Broken is { } reason ? throw new NoSolutionException(reason) : Compute(scope);
        }
        catch (NoSolutionException error)
        {
            result = new StepResult { Failures = { new Failure(null, error.Message) } };
        }

        ResultReview.Complete(result, scope);
        var wantsBands = step.Json[Bands.Setting]?.Flag() != false && result.Columns.Count + result.Scalars.Count > 0;
        var repeats = wantsBands ? AddBands(result, scope, state) : null;
        return new Outcome(scope, result, step == study.Steps[^1] ? null : repeats);
    }

    /// <summary>That of a predicting step's own model and of those that it names. The result is warned of what it leaves out.</summary>
    private static Ensemble? UncertaintyOfModels(StepResult result, StepScope scope, ModelState? state)
    {
        if (state?.Uncertainty.Undetermined.Where(scope.Usage.Consulted.Contains).ToList() is [_, ..] open)
        {
            result.Warn(
                NoticeCodes.Undetermined,
                $"The data did not determine {string.Join(", ", open)}, and no 95 % band includes that uncertainty in full. "
                    + "Away from the measured conditions, this result may be far off."
            );
        }
        var all = state?.Uncertainty.WithEstimates(state.Model, scope.Usage);
        foreach (var other in scope.OtherModels)
        {
            var its = other.Uncertainty.WithEstimates(other.Model, scope.Usage);
            if (all?.Resampled.Count > 0 && its.Resampled.Count > 0)
                result.Warn(
                    NoticeCodes.LeftOut,
                    $"The bands can include the bootstrap of only one model, so the uncertainty of '{other.Model.Name}' is not in them."
                );
            else
                all = all?.And(its) ?? its;
        }
        return all;
    }

    /// <summary>
    /// A result is uncertain through its model's fits, and through the earlier results that it read. One ensemble must cover both.
    /// </summary>
    private Repeats? AddBands(StepResult result, StepScope scope, ModelState? state)
    {
        var step = scope.Step;
        var predicts = step.Part.HasBands(step.Json);
        var sources = scope.OutcomesRead.Where(outcome => outcome.Repeats is not null).ToList();
        if (!predicts && sources.Count == 0)
            return null;

        var own = predicts ? UncertaintyOfModels(result, scope, state) : state?.Uncertainty;

        // An earlier step's members may cover more estimates than this one reads.
        if (sources.Find(source => source.Model == scope.ModelName && source.Repeats!.Ensemble.Covers(own)) is { } wider)
            own = wider.Repeats!.Ensemble;
        own = own is { IsEmpty: false } ? own : null;
        var ensemble = own ?? sources.FirstOrDefault()?.Repeats!.Ensemble;
        var isCovered = sources.Exists(source => source.Repeats!.Ensemble == ensemble);
        if (!scope.HasFixedRows || scope.HasAdopted || !(predicts || isCovered))
            ensemble = null;
        foreach (var source in sources.Where(source => source.Repeats!.Ensemble != ensemble).DistinctBy(source => source.Step.Id))
        {
            result.Warn(
                NoticeCodes.LeftOut,
                $"The values of the step '{source.Step.Id}' have 95 % bands, but they are treated as exact here. "
                    + "This result is therefore less certain than it looks."
            );
        }

        if (ensemble is null)
            return null;
        StepResult Repeat(int member, Model model)
        {
            var isOwn = own is not null && model.Definition == state?.Model.Definition;
            return Compute(
                new StepScope(this, step, isOwn ? state! with { Model = model } : state)
                {
                    Member = member,
                    MemberOf = ensemble,
                    MovedModel = model,
                }
            );
        }

        return Bands.Add(result, ensemble, Repeat, inParallel: predicts, cancellation);
    }
}
