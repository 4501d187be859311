using System.Collections.Concurrent;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

/// <summary>A part in a slot of a model, with what the study wrote beside <c>use</c>.</summary>
internal sealed record Slot(string Name, PartOrigin Origin, SettingValue Settings)
{
    public Part Part => Origin.Part;

    public IReadOnlyList<Parameter> Parameters { get; } =
        Origin.Part.ParametersFor(Settings) ?? throw Origin.Returned("null as its parameters");

    public PartInUse InUse => new(Part.Id, Origin.Plugin, Part is EquationOfStatePart, Parameters);
}

/// <summary>An equation of state with its mixing rule, and the values that apply to them.</summary>
internal sealed record PhaseParts(Slot? Eos, Slot? Mixing, ParameterResolver Resolver);

/// <summary>A model as the study defines it.</summary>
internal sealed class ModelDefinition
{
    private readonly ModelSources sources;
    private readonly ConcurrentDictionary<string, ReferenceGas?> references = new(1, 4);

    public ModelDefinition(string name, SettingValue json, IReadOnlyList<Slot> slots, Overrides overrides, ModelSources sources)
    {
        Name = name;
        Json = json;
        Slots = slots;
        Overrides = overrides;
        this.sources = sources;

        PhaseParts Phase(string eos, string mixing, IEnumerable<Slot> members) =>
            new(this[eos], this[mixing], new ParameterResolver(sources.Library, [.. members.Select(slot => slot.InUse)], overrides));
        var ofGasPhase = slots.Where(slot => slot.Name is "gasPhase" or "gasPhaseMixing").ToList();
        Main = Phase("eos", "mixing", slots.Where(slot => !ofGasPhase.Contains(slot)));
        GasPhase = ofGasPhase.Count == 0 ? Main : Phase("gasPhase", "gasPhaseMixing", ofGasPhase);
    }

    public string Name { get; }

    public SettingValue Json { get; }

    public IReadOnlyList<Slot> Slots { get; }

    public Overrides Overrides { get; }

    public ParameterLibrary Library => sources.Library;

    public SubstanceNames Names => sources.Library.Names;

    public Func<SettingValue, DataSet> Data => sources.Data;

    public PhaseParts Main { get; }

    public PhaseParts GasPhase { get; }

    public SpotChecks SpotChecks { get; } = new();

    public IReadOnlyList<Parameter> Parameters => field ??= ParametersOf(Slots);

    /// <summary>Those of the parts that read a model's values without being in one of its slots.</summary>
    public IEnumerable<Parameter> ParametersOfItsUsers =>
        sources.Parts.PartsOf(PartKind.Observable).Concat(sources.Parts.PartsOf(PartKind.Step)).SelectMany(part => part.Parameters);

    public Slot? this[string slot] => Slots.FirstOrDefault(candidate => candidate.Name == slot);

    public static List<Parameter> ParametersOf(IEnumerable<Slot> slots) =>
        [.. slots.SelectMany(slot => slot.Parameters), .. CommonParameters.OfEveryModel];

    public ReferenceGas? ReferenceOf(IReadOnlyList<Component> gases)
    {
        var key = string.Join('/', gases.Select(gas => $"{gas.Name} {BitConverter.DoubleToInt64Bits(gas.MolarMass)}"));
        return gases.Count == 0 ? null : references.GetOrAdd(key, _ => ReferenceGas.Find(sources.Parts, gases));
    }

    public PartOrigin OriginOf(Part part) => sources.Parts.OriginOf(part);

    /// <summary>Reads the address of a number, such as CO2/PMMA.kij.</summary>
    public (Address Address, Parameter Parameter) ReadAddress(string text, SettingValue place)
    {
        var dot = text.LastIndexOf('.');
        if (dot <= 0)
            throw place.Error(
                $"'{text}' is not an address: write the substance or pair, a dot and the parameter's name, as in CO2/PMMA.kij"
            );
        var key = ParameterKey.Parse(text[..dot], Names);
        var parameter = key.Declaration(text[(dot + 1)..].Trim(), Parameters, ParametersOfItsUsers, place);
        if (parameter.Kind != ParameterKind.Number)
            throw place.Error($"'{parameter.Name}' is not a number, so it cannot be varied");
        return (new Address(key, parameter.Name), parameter);
    }

    public InputException Lacks(string slot, string purpose) =>
        Json.Error(
            $"the model '{Name}' has no \"{slot}\", which {purpose} needs; add one, or leave the model out of the step with \"models\""
        );
}

/// <summary>Where a model's parts, values and data sets come from.</summary>
internal sealed record ModelSources(PartRegistry Parts, ParameterLibrary Library, Func<SettingValue, DataSet> Data);
