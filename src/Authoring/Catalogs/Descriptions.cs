using PolySorb.Data.Json;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Parameters;
using PolySorb.Reporting;

namespace PolySorb.Authoring;

/// <summary>A part's parameters and units, or a substance's values and sources.</summary>
internal static class Descriptions
{
    public static void Write(string name, PartRegistry catalog, TextWriter output)
    {
        var parts = PartKind.All.Select(kind => catalog.Find(kind, name)).OfType<Part>().ToList();
        if (parts.Count == 0)
            DescribeKey(name, catalog, output);
        parts.ForEach(part => DescribePart(part, catalog, output));
    }

    private static void DescribePart(Part part, PartRegistry catalog, TextWriter output)
    {
        Terminal.Say(output, $"{part.Id} ({PartKind.Of(part).Noun}, from {catalog.OriginOf(part).Plugin}): {part.Summary}");
        Terminal.Say(output, "");
        if (part.Parameters.Count > 0)
            Terminal.Table(output, Declarations.ParameterHeadings, Declarations.ParameterRows(part.Parameters));
        if (part.Settings.Count > 0)
            Terminal.Table(output, Declarations.SettingHeadings, Declarations.SettingRows(part.Settings));
        if (part is ObservablePart observable)
            Terminal.Say(output, Declarations.Explains(observable));
        if (part is PresetPart preset)
            Terminal.Say(output, $"It is a short name for {preset.Slots}");
        if (part is EquationOfStatePart { DefaultMixingRule: { } rule })
            Terminal.Say(output, $"Its default mixing rule is '{rule}', which has parameters of its own.");
        Terminal.Say(output, "");
    }

    private static void DescribeKey(string name, PartRegistry catalog, TextWriter output)
    {
        var library = new ParameterLibrary([.. catalog.WholeLibrary]);
        var key = ParameterKey.Parse(name, library.Names);
        var keys = library
            .Keys.Where(other => other.Equals(key) || (key.Scope == ParameterScope.Substance && other.Substances.Contains(key.Text)))
            .OrderBy(other => other.Scope)
            .ToList();
        if (keys.Count == 0)
        {
            var known = catalog.Ids.Concat(library.Keys.Select(other => other.Text));
            throw Refusal.Of(
                $"'{name}' is not the name of a part (such as a model or a step), and it is not in the library; "
                    + Spelling.Hint(name, known)
            );
        }

        var aliases = library.EntriesOf(key).SelectMany(entry => entry.Aliases).ToList();
        Terminal.Say(
            output,
            $"{key} {library.Names.KindOf(key.Text)}".Trim() + (aliases.Count > 0 ? $"; also {string.Join("; ", aliases)}" : "")
        );
        foreach (var entry in keys.SelectMany(other => library.EntriesOf(other).Reverse()).Where(entry => entry.Values.Members.Count > 0))
        {
            Terminal.Say(output, "");
            var forParts = entry.ForParts.Count > 0 ? $" for {string.Join(" with ", entry.ForParts)}" : "";
            var inSet = entry.Set is null ? "" : $", set '{entry.Set}'";
            Terminal.Say(output, $"{entry.Key}{forParts}{inSet}");
            Terminal.Say(output, $"  source: {entry.Source}");
            foreach (var (parameter, value) in entry.Values.Members)
                Terminal.Say(output, $"  {parameter} = {Compact(value)}");
            if (entry.Json["range"] is { } range)
                Terminal.Say(output, $"  range: {Compact(range)}");
            if (entry.Warning is { } warning)
                Terminal.Say(output, $"  warning: {warning}");
        }
    }

    private static string Compact(SettingValue value) => ((JsonValue)value).Token.ToString(Newtonsoft.Json.Formatting.None).Trim('"');
}
