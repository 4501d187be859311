using PolySorb.Data.Json;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Catalog;

/// <summary>Finds misspelt names and wrong units in a library, which would otherwise leave a default in their place.</summary>
internal static class LibraryCheck
{
    public static void Check(IReadOnlyList<LibraryEntry> entries, PartRegistry parts, Problems problems)
    {
        var names = new SubstanceNames(entries);
        foreach (var entry in entries)
        {
            if (HasKnownParts(entry, parts, problems))
                CheckValues(entry, ParameterKey.Parse(entry.Key, names), parts, problems);
        }
    }

    /// <summary>The same for a plugin's entries. Its user cannot mend them, so each problem is a warning that names it.</summary>
    /// <param name="entries">Of any plugins.</param>
    /// <param name="parts">What declares the parameters.</param>
    /// <param name="isInUse">Whether an entry's values are worth loading their parts for.</param>
    public static IEnumerable<string> Warnings(IEnumerable<LibraryEntry> entries, PartRegistry parts, Func<LibraryEntry, bool> isInUse)
    {
        foreach (var ofPlugin in entries.Where(entry => entry.Owner is { IsShipped: false }).GroupBy(entry => entry.Owner!.Name))
        {
            var problems = new Problems();
            Check([.. ofPlugin.Where(entry => HasKnownParts(entry, parts, problems) && isInUse(entry))], parts, problems);
            foreach (var problem in problems.AsException()?.Problems ?? [])
                yield return $"The plugin '{ofPlugin.Key}' has a value that cannot be used: {problem}";
        }
    }

    /// <summary>Values for a plugin that is not loaded cannot be checked. That is a problem only if the id looks misspelt.</summary>
    private static bool HasKnownParts(LibraryEntry entry, PartRegistry parts, Problems problems)
    {
        var absent = entry.ForParts.FirstOrDefault(id => !parts.Ids.Contains(id, StringComparer.OrdinalIgnoreCase));
        if (absent is not null && Spelling.Nearest(absent, parts.Ids) is { } nearest)
            problems.Add(entry.Json, $"no loaded plugin has a part '{absent}'; did you mean '{nearest}'?");
        return absent is null;
    }

    private static void CheckValues(LibraryEntry entry, ParameterKey key, PartRegistry parts, Problems problems)
    {
        var owners = new List<Part>();
        foreach (var id in entry.ForParts)
            owners.AddRange(PartKind.OfModels.Select(kind => parts.Find(kind, id)).OfType<Part>());
        if (owners.Exists(DeclaresParametersInTheStudy))
            return;

        // The other plugins are loaded only as far as it takes to find a name.
        var others = parts.PartsOf(PartKind.OfModels).Concat(parts.PartsOf(PartKind.Observable, PartKind.Step));
        var declared = owners
            .SelectMany(part => part.Parameters)
            .Concat(CommonParameters.OfEveryModel)
            .Concat(others.SelectMany(part => part.Parameters));
        foreach (var (name, value) in entry.Values.Members)
            problems.Try(() => ParameterValue.Read(key.Declaration(name, declared, value), value, Origin.Library, entry.Source));
    }

    private static bool DeclaresParametersInTheStudy(Part part) =>
        part.Parameters.Count == 0 && part.Settings.Any(setting => setting.Name == "parameters");
}
