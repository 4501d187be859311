using PolySorb.Engine.Json;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Studies;

/// <summary>Plans every step without running it, to find what the text alone does not show.</summary>
internal static class StudyCheck
{
    /// <summary>Returns warnings.</summary>
    public static IReadOnlyList<string> Check(StudyDocument study, Problems problems)
    {
        var run = new StudyRun(study, null, CancellationToken.None) { IsCheckOnly = true };
        var consulted = study.Models.ToDictionary(model => model, _ => new HashSet<Address>());
        var isComplete = true;
        foreach (var step in study.Steps)
        {
            foreach (var model in step.Models)
            {
                var scope = run.Scope(step, model);
                try
                {
                    problems.Try(() => run.Guarded(() => step.Part.Plan(scope)));
                }
                catch (Exception error) when (error is NotYetComputedException or NoSolutionException)
                {
                    isComplete = false;
                }

                if (model is not null)
                    consulted[model].UnionWith(scope.Usage.Consulted);
            }
        }

        return problems.Any || !isComplete ? [] : [.. consulted.SelectMany(model => Unused(model.Key, model.Value, problems))];
    }

    /// <summary>A value that nothing reads is often a misspelt key, and the default that stands in for it is a wrong number.</summary>
    private static IEnumerable<string> Unused(ModelDefinition model, HashSet<Address> consulted, Problems problems)
    {
        if (consulted.Count == 0)
            yield break;
        var inUse = consulted.SelectMany(address => address.Key.Substances).ToHashSet();
        foreach (var (address, value) in model.Overrides.Values.Where(entry => !consulted.Contains(entry.Key)))
        {
            var stranger = address.Key.Substances.FirstOrDefault(name => !inUse.Contains(name) && !model.Names.IsInLibrary(name));
            if (stranger is not null && Spelling.Nearest(stranger, inUse.Order(StringComparer.Ordinal)) is { } nearest)
                problems.Add(
                    new InputException(
                        value.Location ?? default,
                        $"'{stranger}' is neither in the library nor used by a step; did you mean '{nearest}'?"
                    )
                );
            else
                yield return $"{address} is given in the model '{model.Name}', but no step uses it.";
        }
    }
}

/// <summary>A step needs the table of an earlier one, so the rest of its input can only be checked during the run.</summary>
internal sealed class NotYetComputedException : Exception;
