using System.Collections.Concurrent;

namespace PolySorb.Engine.Parameters;

/// <summary>The libraries of the plugins and of one study, indexed by key.</summary>
internal sealed class ParameterLibrary
{
    private readonly ILookup<ParameterKey, LibraryEntry> byKey;
    private readonly ConcurrentDictionary<string, ILookup<ParameterKey, LibraryEntry>> bySet = new(1, 1);
    private readonly List<LibraryOwner?> owners;
    private readonly IReadOnlyCollection<string> listedPlugins;

    /// <param name="entries">In the order of loading.</param>
    /// <param name="listedPlugins">The plugins that the study lists, which is its consent to their values.</param>
    public ParameterLibrary(IReadOnlyList<LibraryEntry> entries, IReadOnlyCollection<string>? listedPlugins = null)
    {
        Names = new SubstanceNames(entries);
        byKey = ByKey(entries);
        owners = [.. entries.Select(entry => entry.Owner).Distinct()];
        this.listedPlugins = listedPlugins ?? [];
    }

    public SubstanceNames Names { get; }

    public IEnumerable<ParameterKey> Keys => byKey.Select(group => group.Key);

    /// <summary>The latest first.</summary>
    public IEnumerable<LibraryEntry> EntriesOf(ParameterKey key) => byKey[key];

    /// <summary>Those that a plugin keeps apart for a named set.</summary>
    public IEnumerable<LibraryEntry> PairsOf(ParameterKey key, string set) =>
        bySet.GetOrAdd(set, name => ByKey(owners.SelectMany(owner => owner?.PairsOfSets.GetValueOrDefault(name)?.Value ?? [])))[key];

    public bool IsListed(string plugin) => listedPlugins.Contains(plugin, StringComparer.OrdinalIgnoreCase);

    public bool WasLoadedBefore(LibraryEntry entry, LibraryEntry other) => owners.IndexOf(entry.Owner) < owners.IndexOf(other.Owner);

    private ILookup<ParameterKey, LibraryEntry> ByKey(IEnumerable<LibraryEntry> entries) =>
        entries.Reverse().ToLookup(entry => ParameterKey.Parse(entry.Key, Names));
}
