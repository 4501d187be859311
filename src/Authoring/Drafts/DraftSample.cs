using Newtonsoft.Json.Linq;
using PolySorb.Data;
using PolySorb.Engine.Parameters;

namespace PolySorb.Authoring;

/// <summary>The polymer, gas and temperature of a table, and placeholders for those that nothing states.</summary>
internal sealed class DraftSample(DraftData data, ParameterLibrary library, Fact? polymer, Fact? gas, Fact? temperature)
{
    private const string NoPolymer = "unnamed polymer",
        NoGas = "unnamed gas",
        NoTemperature = "25 degC";

    private static readonly string[] SubstanceHeadings = ["polymer", "gas"];

    public IReadOnlyList<string> Polymers { get; } = Names(data.Texts("polymer"), polymer, NoPolymer, library);

    public IReadOnlyList<string> Gases { get; } =
        Names(data.Texts("gas") is [_, ..] listed ? listed : data.GasesInHeadings, gas, NoGas, library);

    public bool HasPolymer => Polymers is not [NoPolymer];

    public bool HasGas => Gases is not [NoGas];

    public bool HasTemperature => temperature is not null || data.Has(DataQuantities.Temperature);

    public bool IsInLibrary => Polymers.Concat(Gases).All(library.Names.IsInLibrary);

    public bool HasDryDensity =>
        Polymers.All(name =>
            library.EntriesOf(ParameterKey.Parse(name, library.Names)).Any(entry => entry.Values["dryDensity"] is not null)
        );

    /// <summary>The columns by which the rows fall into groups that are fitted apart.</summary>
    public IEnumerable<string> Groups => SubstanceHeadings.Where(heading => data.Texts(heading).Count > 1).Concat(data.SampleColumns);

    /// <summary>The gas that the user named, if any.</summary>
    public string? GivenGas => gas is { IsGiven: true } ? library.Names.Known(gas.Value) ?? gas.Value : null;

    public string ShortName(string name) => library.Names.Known(name) ?? name;

    /// <summary>The draft with the conditions that its columns lack. Placeholders suit only a model that they cannot affect.</summary>
    public Draft Complete(Draft draft, bool needsPolymer = true, bool needsGas = true)
    {
        if (needsPolymer)
            Add("polymer", data.Texts("polymer").Count > 0, polymer, NoPolymer);
        if (needsGas)
            Add("gas", data.Texts("gas").Count > 0 || data.GasesInHeadings.Count > 0, gas, NoGas);
        Add("temperature", data.Has(DataQuantities.Temperature, DataQuantities.Tg), temperature, NoTemperature);
        foreach (var name in Gases.Where(name => needsGas && !library.Names.IsInLibrary(name)))
        {
            (draft.Model!.Value.Slots["parameters"] ??= new JObject())[name] = new JObject { ["molarMass"] = "1 g/mol" };
            draft.Notes.Add($"The molarMass of '{name}' is only a placeholder. The fitted constants do not depend on it.");
        }

        return draft;

        void Add(string key, bool isInTable, Fact? fact, string placeholder)
        {
            if (isInTable)
            {
                if (fact is { IsGiven: true })
                    draft.Notes.Add($"The table itself gives the {key}, so the value from {fact.Source} was not used.");
                return;
            }

            draft.Conditions[key] = fact?.Value ?? placeholder;
            if (fact is null)
                draft.Assumed.Add(key == "temperature" ? "placeholder temperature" : placeholder);
            draft.Notes.Add(
                fact is not null
                    ? $"The {key}, {fact.Value}, was taken from {fact.Source}."
                    : $"ASSUMED: the {key} is not known, so '{placeholder}' is used as a placeholder. "
                        + $"The fitted constants do not depend on it. To replace it, give the {key} (on the command line: --{key})."
            );
        }
    }

    /// <summary>For a step that has no model, and only labels its results with what is known.</summary>
    public void AddKnown(Draft draft)
    {
        if (gas is not null && library.Names.IsInLibrary(ShortName(gas.Value)))
            draft.Conditions["gas"] = gas.Value;
        if (temperature is not null && !data.Has(DataQuantities.Temperature))
            draft.Conditions["temperature"] = temperature.Value;
    }

    private static List<string> Names(IReadOnlyList<string> inTable, Fact? fact, string placeholder, ParameterLibrary library) =>
        [.. (inTable.Count > 0 ? inTable : [fact?.Value ?? placeholder]).Select(name => library.Names.Known(name) ?? name).Distinct()];
}
