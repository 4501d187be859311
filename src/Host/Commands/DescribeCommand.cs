using System.CommandLine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Json;
using PolySorb.Engine.Parameters;
using PolySorb.Host.Output;

namespace PolySorb.Host.Commands;

/// <summary><c>describe</c>: a part's parameters and units, or a substance's values and sources.</summary>
internal static class DescribeCommand
{
    public static Verb Create()
    {
        var name = new Argument<string>("name") { Description = "A part's id, a substance, a pair (CO2/PMMA) or a bond (OH>O)" };
        return new Verb(
            new Command("describe", "Show a part's parameters, or a substance's values and sources") { name },
            (parsed, session) =>
            {
                var wanted = parsed.GetRequiredValue(name);
                var parts = PartKind.All.Select(kind => session.Catalog.Find(kind, wanted)).OfType<Part>().ToList();
                if (parts.Count == 0)
                    DescribeKey(wanted, session);
                parts.ForEach(part => DescribePart(part, session));
                return ExitStatus.Done;
            }
        );
    }

    private static void DescribePart(Part part, Session session)
    {
        session.Say($"{part.Id} ({PartKind.Of(part).Noun}, from {session.Catalog.PluginOf(part)}): {part.Summary}");
        session.Say("");
        if (part.Parameters.Count > 0)
            Terminal.Table(session.Output, Declarations.ParameterHeadings, Declarations.ParameterRows(part.Parameters));
        if (part.Settings.Count > 0)
            Terminal.Table(session.Output, Declarations.SettingHeadings, Declarations.SettingRows(part.Settings));
        if (part is EquationOfStatePart { DefaultMixingRule: { } rule })
            session.Say($"Its default mixing rule is '{rule}', which has parameters of its own.");
        session.Say("");
    }

    private static void DescribeKey(string name, Session session)
    {
        var library = new ParameterLibrary([.. session.Catalog.Library]);
        var key = ParameterKey.Parse(name, library.Names);
        var keys = library
            .Keys.Where(other => other.Equals(key) || (key.Scope == ParameterScope.Substance && other.Substances.Contains(key.Text)))
            .OrderBy(other => other.Scope)
            .ToList();
        if (keys.Count == 0)
            throw Session.Refusal(
                $"'{name}' is neither a part nor in the library; {Spelling.Hint(name, session.Catalog.Parts.Select(part => part.Id).Concat(library.Keys.Select(other => other.Text)))}"
            );

        var aliases = library.EntriesOf(key).SelectMany(entry => entry.Aliases).ToList();
        session.Say($"{key} {library.Names.KindOf(key.Text)}".Trim() + (aliases.Count > 0 ? $"; also {string.Join("; ", aliases)}" : ""));
        foreach (var entry in keys.SelectMany(other => library.EntriesOf(other).Reverse()).Where(entry => entry.Values.Members.Count > 0))
        {
            session.Say("");
            session.Say(
                $"{entry.Key}{(entry.ForParts.Count > 0 ? $" for {string.Join(" with ", entry.ForParts)}" : "")}{(entry.Set is null ? "" : $", set '{entry.Set}'")}"
            );
            session.Say($"  source: {entry.Source}");
            foreach (var (parameter, value) in entry.Values.Members)
                session.Say($"  {parameter} = {Compact(value)}");
            if (entry.Json["range"] is { } range)
                session.Say($"  range: {Compact(range)}");
            if (entry.Warning is { } warning)
                session.Say($"  warning: {warning}");
        }
    }

    private static string Compact(SettingValue value) => ((JsonValue)value).Token.ToString(Newtonsoft.Json.Formatting.None).Trim('"');
}
