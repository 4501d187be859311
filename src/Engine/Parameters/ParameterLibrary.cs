namespace PolySorb.Engine.Parameters;

/// <summary>The libraries of the plugins and of one study, indexed by key.</summary>
internal sealed class ParameterLibrary
{
    private readonly ILookup<ParameterKey, LibraryEntry> byKey;

    /// <summary>Entries that come later beat earlier ones.</summary>
    public ParameterLibrary(IReadOnlyList<LibraryEntry> entries)
    {
        Names = new SubstanceNames(entries);
        byKey = entries.Reverse().ToLookup(entry => ParameterKey.Parse(entry.Key, Names));
    }

    public SubstanceNames Names { get; }

    public IEnumerable<ParameterKey> Keys => byKey.Select(group => group.Key);

    /// <summary>Strongest first.</summary>
    public IEnumerable<LibraryEntry> EntriesOf(ParameterKey key) => byKey[key];
}
