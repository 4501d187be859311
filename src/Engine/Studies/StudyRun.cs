using PolySorb.Engine.Catalog;
using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Uncertainty;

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

/// <summary>One pass through a study's steps.</summary>
internal sealed class StudyRun(StudyDocument study, IProgress<StudyProgress>? progress, CancellationToken cancellation)
{
    public const string NoModel = "data";

    private readonly Dictionary<ModelDefinition, ModelState> states = study.Models.ToDictionary(
        model => model,
        model => new ModelState(new Model(model), [])
    );
    private readonly List<StepOutcome> outcomes = [];
    private readonly List<(string Model, string Step, Address Address, ParameterValue Value)> used = [];

    public StudyDocument Study => study;

    public bool IsCheckOnly { get; init; }

    public CancellationToken Cancellation => cancellation;

    public ModelRanking Ranking { get; } = new();

    public IReadOnlyList<StepOutcome> Outcomes => outcomes;

    public StepScope Scope(StepDefinition step, ModelDefinition? model) =>
        new(this, step, model is null ? null : states[model]) { OnAdopt = state => states[state.Model.Definition] = state };

    public ModelState StateOf(SettingValue name) =>
        states.Values.FirstOrDefault(state => state.Model.Definition.Name == name.Text()) is { } found
            ? found.Broken is { } reason
                ? throw new NoSolutionException(reason)
                : found
            : throw name.Error(
                $"there is no model '{name.Text()}'; {Json.Spelling.Hint(name.Text(), study.Models.Select(model => model.Name))}"
            );

    public StudyResult Execute(InputFile self, IReadOnlyList<string> studyWarnings)
    {
        foreach (var step in study.Steps)
        {
            foreach (var model in step.Models)
                outcomes.Add(new StepOutcome(step.Id, step.Part.Id, model?.Name ?? NoModel, RunStep(step, model)));
        }

        Ranking.AddRanks();
        foreach (var warning in studyWarnings)
            outcomes[0].Result.Warnings.Add(warning);
        var provenance = new Provenance(
            Plugin.VersionOf(typeof(Study).Assembly),
            study.Catalog.Plugins,
            [self, .. study.Inputs.Select(input => input.File)],
            [.. study.Models.Select(Record)]
        );
        return new StudyResult(study.Root["title"]?.Text(), outcomes, provenance, study.Units);
    }

    public void Report(StepScope scope, double fraction) =>
        progress?.Report(
            new StudyProgress(scope.Step.Id, scope.ModelName, (outcomes.Count + fraction) / study.Steps.Sum(step => step.Models.Count))
        );

    /// <summary>Runs plugins' code, and names the plugin if it fails in a way that its contract does not allow.</summary>
    public T Guarded<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error)
            when (error
                    is not (
                        InputException
                        or NoSolutionException
                        or OperationCanceledException
                        or NotYetComputedException
                        or PluginException
                    )
                && study.Catalog.Blame(error) is not null
            )
        {
            throw study.Catalog.Blame(error)!;
        }
    }

    private StepResult RunStep(StepDefinition step, ModelDefinition? model)
    {
        cancellation.ThrowIfCancellationRequested();
        var scope = Scope(step, model);
        Report(scope, 0);
        StepResult result;
        try
        {
            result =
                model is not null && states[model].Broken is { } reason
                    ? throw new NoSolutionException(reason)
                    : Guarded(() => step.Part.Plan(scope)());
        }
        catch (NoSolutionException error)
        {
            result = new StepResult { Failures = { new Failure(null, error.Message) } };
        }

        ResultReview.Complete(result, scope);
        if (
            model is not null
            && scope.State is { Uncertainty.IsEmpty: false } state
            && step.Part.HasBands(step.Json)
            && scope.HasFixedRows
            && step.Json[Bands.Setting]?.Flag() != false
        )
            Bands.Add(
                result,
                state.Uncertainty,
                member => Guarded(() => step.Part.Plan(new StepScope(this, step, state with { Model = member }) { IsForBands = true })()),
                cancellation
            );
        used.AddRange(
            scope.Usage.Values.Select(entry => (model?.Name ?? step.Json["model"]?.Text() ?? NoModel, step.Id, entry.Address, entry.Value))
        );
        return result;
    }

    private ModelRecord Record(ModelDefinition model) =>
        new(
            model.Name,
            model.Slots.ToDictionary(slot => slot.Name, slot => slot.Part.Id),
            [
                .. used.Where(entry => entry.Model == model.Name)
                    .GroupBy(entry => (entry.Address, entry.Value.Source))
                    .Select(uses =>
                    {
                        var (_, _, address, value) = uses.First();
                        return new UsedParameter(address.ToString(), value.Declaration.Unit, value.Number, value.Source)
                        {
                            Text = value.Text,
                            StdError = value.StdError,
                            Steps = [.. uses.Select(use => use.Step)],
                        };
                    }),
            ]
        );
}
