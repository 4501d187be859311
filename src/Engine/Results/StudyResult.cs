using PolySorb.Data;

namespace PolySorb.Engine;

/// <summary>Everything that a run of a study gives.</summary>
public sealed class StudyResult
{
    internal StudyResult(string? title, IReadOnlyList<StepOutcome> steps, Provenance provenance, DisplayUnits units)
    {
        Title = title;
        Steps = steps;
        Provenance = provenance;
        Units = units;
    }

    /// <summary>The study's title, if it has one.</summary>
    public string? Title { get; }

    /// <summary>One entry for each step and model, in the order in which they ran.</summary>
    public IReadOnlyList<StepOutcome> Steps { get; }

    /// <summary>Where the numbers come from.</summary>
    public Provenance Provenance { get; }

    /// <summary>Whether some point has no solution.</summary>
    public bool HasFailures => Steps.Any(step => step.Result.Failures.Count > 0);

    internal DisplayUnits Units { get; }

    /// <summary>What it takes to draw a step again with other values.</summary>
    internal Studies.StudyRun? Run { get; init; }

    /// <summary>The full paths of the files that were read, which no result may overwrite.</summary>
    internal IReadOnlyList<string> InputPaths { get; set; } = [];

    /// <summary>The result of a step for a model, or for <c>data</c> where the step uses none.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public StepResult this[string step, string model] =>
        Steps.FirstOrDefault(outcome => outcome.Id == step && outcome.Model == model)?.Result
        ?? throw new KeyNotFoundException($"The step '{step}' has no result for '{model}'.");
}

/// <summary>The result of one step for one model.</summary>
/// <param name="Id">The step's id.</param>
/// <param name="Run">The id of the part that it ran.</param>
/// <param name="Model">The model's name, or <c>data</c>.</param>
/// <param name="Result">What it gave.</param>
public sealed record StepOutcome(string Id, string Run, string Model, StepResult Result);

/// <summary>How far a run has come.</summary>
/// <param name="Step">The id of the step that is running.</param>
/// <param name="Model">The model that it runs for.</param>
/// <param name="Fraction">Of the whole study, from 0 to 1.</param>
public readonly record struct StudyProgress(string Step, string Model, double Fraction);
