using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

/// <summary>A part in a slot of a model, with what the study wrote beside <c>use</c>.</summary>
internal sealed record Slot(string Name, Part Part, SettingValue Settings)
{
    public IReadOnlyList<Parameter> Parameters { get; } = Part.ParametersFor(Settings);
}

/// <summary>An equation of state with its mixing rule, and the values that apply to them.</summary>
internal sealed record PhaseParts(Slot? Eos, Slot? Mixing, ParameterResolver Resolver);

/// <summary>A model as the study defines it.</summary>
internal sealed class ModelDefinition
{
    public ModelDefinition(
        string name,
        SettingValue json,
        IReadOnlyList<Slot> slots,
        Overrides overrides,
        ParameterLibrary library,
        Func<SettingValue, DataSet> data
    )
    {
        (Name, Json, Slots, Overrides, Names, Data) = (name, json, slots, overrides, library.Names, data);
        PhaseParts Phase(string eos, string mixing, Func<Slot, bool> belongs) =>
            new(this[eos], this[mixing], new ParameterResolver(library, [.. slots.Where(belongs).Select(slot => slot.Part.Id)], overrides));
        static bool IsOfGasPhase(Slot slot) => slot.Name is "gasPhase" or "gasPhaseMixing";

        Main = Phase("eos", "mixing", slot => !IsOfGasPhase(slot));
        GasPhase = this["gasPhase"] is null ? Main : Phase("gasPhase", "gasPhaseMixing", IsOfGasPhase);
    }

    public string Name { get; }

    public SettingValue Json { get; }

    public IReadOnlyList<Slot> Slots { get; }

    public Overrides Overrides { get; }

    public SubstanceNames Names { get; }

    public Func<SettingValue, DataSet> Data { get; }

    public PhaseParts Main { get; }

    public PhaseParts GasPhase { get; }

    public IEnumerable<Parameter> Parameters => ParametersOf(Slots);

    public Slot? this[string slot] => Slots.FirstOrDefault(candidate => candidate.Name == slot);

    public static IEnumerable<Parameter> ParametersOf(IEnumerable<Slot> slots) =>
        slots.SelectMany(slot => slot.Parameters).Append(CommonParameters.MolarMass);

    public InputException Lacks(string slot, string purpose) =>
        Json.Error(
            $"the model '{Name}' has no \"{slot}\", which {purpose} needs; add one, or leave the model out of the step with \"models\""
        );
}
