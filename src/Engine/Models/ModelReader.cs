using PolySorb.Data.Json;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

/// <summary>Reads one entry of a study's <c>models</c>.</summary>
internal sealed class ModelReader(PartRegistry catalog, ParameterLibrary library, Func<SettingValue, DataSet> data)
{
    public const string StudySource = "the study";

    public static IReadOnlyList<(string Name, PartKind Kind)> SlotKinds { get; } =
    [.. PartKind.OfModels.Select(kind => (kind.Name, kind)), ("gasPhase", PartKind.EquationOfState)];

    private ModelSources Sources => new(catalog, library, data);

    /// <summary>A model with no parts: it knows the library's constants, and an ideal gas.</summary>
    public ModelDefinition Bare(SettingValue place) => new("", place, [], Overrides.None, Sources);

    public ModelDefinition Read(string name, SettingValue json)
    {
        var problems = new Problems();
        problems.Try(() => json.RefuseUnknownKeys([PartKind.Preset.Name, .. SlotKinds.Select(slot => slot.Name), "parameters"]));
        var preset = json[PartKind.Preset.Name] is { } id ? SlotsOf(id) : null;
        var slots = new List<Slot>();
        var areSlotsKnown = true;
        foreach (var (slot, kind) in SlotKinds)
        {
            if ((json[slot] ?? preset?[slot]) is { } value)
                areSlotsKnown &= problems.Try(() => slots.Add(ReadSlot(slot, kind, value)));
        }

        if (!areSlotsKnown || !problems.Try(() => SettleMixingRules(json, slots)))
            problems.ThrowIfAny();

        var definition = new ModelDefinition(name, json, slots, ReadOverrides(json["parameters"], slots, problems), Sources);
        foreach (var (key, entry) in json["parameters"] is { IsGroup: true } parameters ? parameters.Members : [])
        {
            if (entry["set"] is { } set)
                problems.Try(() => CheckSet(definition, library.Names.ShortName(key), set));
        }

        problems.ThrowIfAny();
        return definition;
    }

    private JsonValue SlotsOf(SettingValue id)
    {
        var preset = (PresetPart)catalog.Require(PartKind.Preset, id);
        var slots = JsonFile.Parse(
            preset.Slots ?? throw catalog.OriginOf(preset).Returned("null as its slots"),
            $"the preset '{preset.Id}'"
        );
        slots.RefuseUnknownKeys([.. SlotKinds.Select(slot => slot.Name)]);
        return slots;
    }

    private Slot ReadSlot(string slot, PartKind kind, SettingValue value)
    {
        var id = value.IsGroup ? value["use"] ?? throw value.Error($"'use' is missing: the id of the {kind.Noun}") : value;
        var part = catalog.Require(kind, id);
        if (!value.IsGroup && part.Settings.FirstOrDefault(setting => setting.Required) is { } needed)
            throw value.Error(
                $"'{part.Id}' needs '{needed.Name}' ({needed.Help}): write {{\"use\": \"{part.Id}\", \"{needed.Name}\": ...}}"
            );

        var problems = new Problems();
        if (value.IsGroup)
            SettingsCheck.Check(value, [new Setting("use", SettingKind.Text, ""), .. part.Settings], problems);
        problems.ThrowIfAny();
        return new Slot(slot, catalog.OriginOf(part), value);
    }

    private void SettleMixingRules(SettingValue json, List<Slot> slots)
    {
        var eos = slots.Find(slot => slot.Name == "eos")?.Part;
        if (slots.Find(slot => slot.Name == "mixing") is { Part: MixingRulePart rule } given)
        {
            if ((eos as EquationOfStatePart)?.MixingFamily != rule.Family)
                throw given.Settings.Error(
                    $"'{rule.Id}' is a mixing rule for {rule.Family} models, "
                        + $"and {(eos is null ? "this model has no \"eos\"" : $"'{eos.Id}' is not one")}"
                );
        }
        else
        {
            AddDefault(eos, "mixing");
        }

        if (slots.Find(slot => slot.Name == "gasPhase") is { } gasPhase)
        {
            if (gasPhase.Part is not EquationOfStatePart)
                throw gasPhase.Settings.Error($"'{gasPhase.Part.Id}' describes only the volume of a pure polymer, not a gas");
            AddDefault(gasPhase.Part, "gasPhaseMixing");
        }

        void AddDefault(Part? part, string slot)
        {
            if (part is not EquationOfStatePart { DefaultMixingRule: { } id })
                return;
            var standard = catalog.Find(PartKind.Mixing, id)
                ?? throw json.Error($"no loaded plugin has '{id}', the default mixing rule of '{part.Id}'");
            slots.Add(new Slot(slot, catalog.OriginOf(standard), JsonValue.Empty));
        }
    }

    private Overrides ReadOverrides(SettingValue? parameters, List<Slot> slots, Problems problems)
    {
        var (values, sets) = (new Dictionary<Address, ParameterValue>(), new Dictionary<string, string>());
        foreach (var (keyText, entry) in problems.Try(() => parameters?.Members ?? []) ?? [])
        {
            var key = ParameterKey.Parse(keyText, library.Names);
            foreach (var (name, json) in problems.Try(() => entry.Members) ?? [])
            {
                problems.Try(() =>
                {
                    var isNew =
                        name == "set" && key.Scope == ParameterScope.Substance
                            ? sets.TryAdd(key.Text, json.Text())
                            : values.TryAdd(
                                new Address(key, name),
                                ParameterValue.Read(Declaration(key, name, slots, json), json, Origin.Study, StudySource)
                            );
                    if (!isNew)
                        throw json.Error($"{key}.{name} is given twice, under two spellings of its key");
                });
            }
        }

        return new Overrides(values, sets);
    }

    /// <summary>A parameter of some other sorption model or diffusion law is let through, so that switching those takes one word.</summary>
    private Parameter Declaration(ParameterKey key, string name, List<Slot> slots, SettingValue place)
    {
        var others = catalog.PartsOf(PartKind.Sorption, PartKind.Diffusion).Concat(catalog.PartsOf(PartKind.Observable, PartKind.Step));
        return key.Declaration(name, ModelDefinition.ParametersOf(slots), others.SelectMany(part => part.Parameters), place);
    }

    private static void CheckSet(ModelDefinition definition, string substance, SettingValue set)
    {
        var sets = definition.Main.Resolver.SetsOf(substance).Concat(definition.GasPhase.Resolver.SetsOf(substance)).ToList();
        if (!sets.Contains(set.Text(), StringComparer.OrdinalIgnoreCase))
            throw set.Error($"the library has no set '{set.Text()}' of {substance} for this model; {Spelling.Hint(set.Text(), sets)}");
    }
}
