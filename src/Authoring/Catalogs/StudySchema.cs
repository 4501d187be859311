using Newtonsoft.Json.Linq;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;

namespace PolySorb.Authoring;

/// <summary>A JSON Schema of studies, from the declarations of the loaded parts.</summary>
internal static class StudySchema
{
    public static JObject Build(PartRegistry catalog)
    {
        var schema = Group(StudySettings.OfStudy);
        schema.AddFirst(new JProperty("title", "PolySorb study"));
        schema.AddFirst(new JProperty("$schema", "http://json-schema.org/draft-07/schema#"));
        var keys = schema["properties"]!;
        keys["format"]!["const"] = StudySettings.Format;
        keys["data"]!["additionalProperties"] = Group(StudySettings.OfDataSet);
        keys["models"]!["additionalProperties"] = Model(catalog);
        keys["steps"]!["items"] = Chosen("run", catalog.OfKind(PartKind.Step), StudySettings.OfEveryStep);
        return schema;
    }

    private static JObject Model(PartRegistry catalog)
    {
        var slots = new JObject(
            ModelReader.SlotKinds.Select(slot => new JProperty(
                slot.Name,
                AnyOf(
                    new JObject { ["enum"] = new JArray(catalog.OfKind(slot.Kind).Select(part => part.Id)) },
                    Chosen("use", catalog.OfKind(slot.Kind), [new Setting("use", SettingKind.Text, $"the id of the {slot.Kind.Noun}")])
                )
            ))
        );
        slots[PartKind.Preset.Name] = new JObject { ["enum"] = new JArray(catalog.OfKind(PartKind.Preset).Select(part => part.Id)) };
        var parameters = new JObject(
            catalog
                .Parts.SelectMany(part => part.Parameters)
                .Concat(CommonParameters.OfEveryModel)
                .DistinctBy(parameter => parameter.Name)
                .Select(parameter => new JProperty(
                    parameter.Name,
                    Described(Value(parameter), $"{parameter.Help}{(parameter.Unit.Length > 0 ? $" [{parameter.Unit}]" : "")}")
                ))
        )
        {
            ["set"] = Described(Typed("string"), "the name of a set of parameters in the library"),
        };

        // Formulas declare parameters of their own, so other names cannot be ruled out here.
        slots["parameters"] = Map(new JObject { ["type"] = "object", ["properties"] = parameters });
        return new JObject
        {
            ["type"] = "object",
            ["properties"] = slots,
            ["additionalProperties"] = false,
        };
    }

    /// <summary>An object whose other keys depend on the part that one key names.</summary>
    private static JObject Chosen(string key, IEnumerable<Part> parts, IReadOnlyList<Setting> shared) =>
        new()
        {
            ["type"] = "object",
            ["required"] = new JArray(key),
            ["properties"] = new JObject { [key] = new JObject { ["enum"] = new JArray(parts.Select(part => part.Id)) } },
            ["allOf"] = new JArray(
                parts
                    .Select(part => new JObject
                    {
                        ["if"] = new JObject { ["properties"] = new JObject { [key] = new JObject { ["const"] = part.Id } } },
                        ["then"] = Described(Group(shared.Concat(part.Settings).DistinctBy(setting => setting.Name)), part.Summary),
                    })
                    .DefaultIfEmpty([])
            ),
        };

    private static JObject Group(IEnumerable<Setting> settings) =>
        new()
        {
            ["type"] = "object",
            ["properties"] = new JObject(settings.Select(setting => new JProperty(setting.Name, Described(Value(setting), setting.Help)))),
            ["required"] = new JArray(settings.Where(setting => setting.Required).Select(setting => setting.Name)),
            ["additionalProperties"] = false,
        };

    private static JObject Value(Setting? setting) =>
        setting?.Kind switch
        {
            SettingKind.Text => setting.Choices.Count > 0 ? new JObject { ["enum"] = new JArray(setting.Choices) } : Typed("string"),
            SettingKind.Names => AnyOf(Typed("string"), List(Typed("string"))),
            SettingKind.Flag => Typed("boolean"),
            SettingKind.Count => Typed("integer"),
            SettingKind.Quantity => Quantity(setting.Unit),
            SettingKind.Range => Group(Ends(setting.Unit)),
            SettingKind.Sweep => AnyOf(
                Quantity(setting.Unit),
                List(Quantity(setting.Unit)),
                Group([
                    .. Ends(setting.Unit),
                    new("points", SettingKind.Count, "the number of points, including both ends") { Required = true },
                    new("spacing", SettingKind.Text, "how the points are spaced; linear if left out") { Choices = ["linear", "log"] },
                ])
            ),
            SettingKind.Group => Group(setting.Members),
            SettingKind.List => List(Value(setting.Item)),
            SettingKind.Map => Map(Value(setting.Item)),
            _ => [],
        };

    private static JObject Value(Parameter parameter) =>
        parameter.Kind switch
        {
            ParameterKind.Choice => new JObject { ["enum"] = new JArray(parameter.Choices) },
            ParameterKind.Text => Typed("string"),
            ParameterKind.Counts => Map(Typed("number")),
            _ => AnyOf(Quantity(parameter.Unit), Map(Quantity(parameter.Unit))),
        };

    private static Setting[] Ends(string unit) =>
        [
            new("from", SettingKind.Quantity, "the first value") { Unit = unit, Required = true },
            new("to", SettingKind.Quantity, "the last value") { Unit = unit, Required = true },
        ];

    private static JObject Quantity(string unit) =>
        Unit.Parse("").ConvertsTo(Unit.Parse(unit)) ? AnyOf(Typed("number"), Typed("string")) : Typed("string");

    private static JObject Typed(string type) => new() { ["type"] = type };

    private static JObject List(JObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JObject Map(JObject item) => new() { ["type"] = "object", ["additionalProperties"] = item };

    private static JObject AnyOf(params JObject[] shapes) => new() { ["anyOf"] = new JArray(shapes) };

    private static JObject Described(JObject shape, string help)
    {
        shape["description"] = help;
        return shape;
    }
}
