using PolySorb.Engine.Json;
using PolySorb.Engine.Models;

namespace PolySorb.Engine.Parameters;

/// <summary>Finds misspelt names and wrong units in a library, which would otherwise leave a default in their place.</summary>
internal static class LibraryCheck
{
    public static void Check(IReadOnlyList<LibraryEntry> entries, PartCatalog catalog, Problems problems)
    {
        var names = new SubstanceNames(entries);
        foreach (var entry in entries)
        {
            var ids = catalog.Parts.Select(part => part.Id).ToList();
            var absent = entry.ForParts.FirstOrDefault(id => !ids.Contains(id, StringComparer.OrdinalIgnoreCase));
            if (absent is not null && Spelling.Nearest(absent, ids) is { } nearest)
                problems.Add(entry.Json, $"no loaded plugin has a part '{absent}'; did you mean '{nearest}'?");

            // Values for a plugin that is not loaded, or for parameters that only a study declares, cannot be checked here.
            var owners = catalog.Parts.Where(part => entry.ForParts.Contains(part.Id, StringComparer.OrdinalIgnoreCase)).ToList();
            if (
                absent is not null
                || owners.Any(part => part.Parameters.Count == 0 && part.Settings.Any(setting => setting.Name == "parameters"))
            )
                continue;

            var declared = owners.Concat(catalog.Parts).SelectMany(part => part.Parameters).Append(CommonParameters.MolarMass).ToList();
            var key = ParameterKey.Parse(entry.Key, names);
            foreach (var (name, value) in entry.Values.Members)
                problems.Try(() =>
                    ParameterValue.Read(ModelReader.Declaration(key, name, declared, value), value, Origin.Library, entry.Source)
                );
        }
    }
}
