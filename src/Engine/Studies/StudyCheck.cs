using PolySorb.Data.Json;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Studies;

/// <summary>Plans every step without running it, to find what the text alone does not show.</summary>
internal static class StudyCheck
{
    /// <summary>Returns what is odd about the study as a whole, and fills in the addresses that each model was asked for.</summary>
    public static IReadOnlyList<Notice> Check(
        StudyDocument study,
        Problems problems,
        Dictionary<ModelDefinition, HashSet<Address>> consulted
    )
    {
        var run = new StudyRun(study, null, CancellationToken.None) { IsCheckOnly = true };
        foreach (var model in study.Models)
            consulted[model] = [];
        var isComplete = true;
        foreach (var step in study.Steps)
        {
            foreach (var model in step.Models)
            {
                var scope = run.Scope(step, model);
                try
                {
                    problems.Try(() => run.Plan(scope));
                }
                catch (Exception error) when (error is NotYetComputedException or NoSolutionException)
                {
                    isComplete = false;
                }

                if (model is not null)
                    consulted[model].UnionWith(scope.Usage.Consulted);
            }
        }

        var unused = problems.Any || !isComplete ? [] : consulted.SelectMany(model => Unused(model.Key, model.Value, problems));
        return [.. unused, .. study.Notices.Distinct(), .. PluginLibraries(study, consulted), .. SharedInteractions(study, consulted)];
    }

    /// <summary>Checks those entries of installed plugins that this study's models could use, so that no other code is loaded.</summary>
    private static IEnumerable<Notice> PluginLibraries(StudyDocument study, Dictionary<ModelDefinition, HashSet<Address>> consulted)
    {
        var keys = consulted.Values.SelectMany(addresses => addresses).Select(address => address.Key).Distinct();
        var ids = study.Models.SelectMany(model => model.Slots).Select(slot => slot.Part.Id).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return LibraryCheck
            .Warnings(keys.SelectMany(study.Library.EntriesOf), study.Catalog, entry => entry.ForParts.All(ids.Contains))
            .Order(StringComparer.Ordinal)
            .Select(text => Notice.Warning(NoticeCodes.Plugin, text));
    }

    /// <summary>
    /// The study chose its own libraries, so their values are used. But one kij cannot be right for two equations of state.
    /// </summary>
    private static IEnumerable<Notice> SharedInteractions(StudyDocument study, Dictionary<ModelDefinition, HashSet<Address>> consulted)
    {
        var users = new List<(Address Address, string? Eos)>();
        foreach (var (model, addresses) in consulted)
        {
            foreach (var address in addresses.Where(address => address.Name == CommonParameters.Kij.Name))
            {
                var place = model.Main.Resolver.Resolve(CommonParameters.Kij, address.Key.Text).Value?.Location;
                var forAll = study.Library.EntriesOf(address.Key).Where(entry => entry is { Owner: null, ForParts.Count: 0 });
                if (place is not null && forAll.Any(entry => entry.Values[address.Name]?.Location == place))
                    users.Add((address, model["eos"]?.Part.Id));
            }
        }

        foreach (var shared in users.Distinct().GroupBy(user => user.Address).Where(group => group.Count() > 1))
        {
            yield return Notice.Warning(
                NoticeCodes.Library,
                $"A library without \"for\" gives one {shared.Key} to several equations of state, but a kij is valid for only one of them. "
                    + "Name that one with \"for\" in the library."
            );
        }
    }

    /// <summary>A value that nothing reads is often a misspelt key, and the default that stands in for it is a wrong number.</summary>
    private static IEnumerable<Notice> Unused(ModelDefinition model, HashSet<Address> consulted, Problems problems)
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
                yield return Notice.Warning(
                    NoticeCodes.Unused,
                    $"{address} is given in the model '{model.Name}', but no step uses it. Check its spelling, or remove it."
                );
        }
    }
}
