using System.Collections.Concurrent;
using System.Text;
using PolySorb.Data;

namespace PolySorb.Engine.Parameters;

/// <summary>Matches the names of substances without regard to case or spaces, and through aliases.</summary>
internal sealed class SubstanceNames : ISubstances
{
    private readonly ConcurrentDictionary<string, string> shortNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string?> libraryKinds = [];

    /// <summary>Chemists write a polymer's long name with and without brackets and hyphens.</summary>
    private readonly Dictionary<string, string> byLetters = new(StringComparer.OrdinalIgnoreCase);

    public SubstanceNames(IReadOnlyList<LibraryEntry> library)
    {
        // Entries that declare a substance come first, so that their spelling is the short name.
        foreach (var entry in library.Where(entry => entry.Key.AsSpan().IndexOfAny('/', '>') < 0).OrderBy(entry => entry.Kind is null))
        {
            var name = ShortName(entry.Key);
            libraryKinds[name] = libraryKinds.GetValueOrDefault(name) ?? entry.Kind;
            foreach (var alias in entry.Aliases)
            {
                shortNames.TryAdd(Fold(alias), name);
                if (alias.StartsWith("poly", StringComparison.OrdinalIgnoreCase))
                    byLetters.TryAdd(Letters(alias), name);
            }
        }
    }

    public IEnumerable<string> InLibrary => libraryKinds.Keys;

    public IReadOnlyList<string> Gases => [.. InLibrary.Where(name => KindOf(name) == "gas")];

    public IReadOnlyList<string> Polymers => [.. InLibrary.Where(name => KindOf(name) == "polymer")];

    public string Gas(string name, Func<string, InputException> error) => InRole(name, "gas", error);

    public string Polymer(string name, Func<string, InputException> error) => InRole(name, "polymer", error);

    public string? Known(string name) => shortNames.GetValueOrDefault(Fold(name)) ?? byLetters.GetValueOrDefault(Letters(name));

    public string? KnownGas(string name) => Known(name) is { } known && KindOf(known) != "polymer" ? known : null;

    public string? InRoleOfLibrary(string role, string name) => Known(name) is { } known && KindOf(known) == role ? known : null;

    /// <summary>For one data set, since a matcher belongs to one thread.</summary>
    public NameMatcher Matcher() => new(KnownGas, InRoleOfLibrary);

    /// <summary>A name that nobody knows becomes a new substance, spelled as here.</summary>
    public string ShortName(string name) => Known(name) ?? shortNames.GetOrAdd(Fold(name), name.Trim());

    public bool IsInLibrary(string shortName) => libraryKinds.ContainsKey(shortName);

    /// <summary>"gas", "polymer", or null where the library does not say.</summary>
    public string? KindOf(string shortName) => libraryKinds.GetValueOrDefault(shortName);

    /// <summary>Words to add to a message about a name that the library lacks.</summary>
    public string NotInLibrary(string name) =>
        Spelling.Nearest(
            Fold(name),
            shortNames.Where(entry => IsInLibrary(entry.Value)).Select(entry => entry.Key).Order(StringComparer.Ordinal)
        )
            is { } nearest
            ? $"'{name}' is not in the library; did you mean '{shortNames[nearest]}'?"
            : $"'{name}' is not in the library.";

    private string InRole(string name, string role, Func<string, InputException> error)
    {
        if (string.IsNullOrWhiteSpace(name) || name.AsSpan().ContainsAny('/', '>') || PlainText.From(name.Trim()) != name.Trim())
            throw error($"'{name}' cannot name a {role}: a name must not be empty, and must not contain '/', '>' or a control character");
        var shortName = ShortName(name);
        return KindOf(shortName) is { } kind && kind != role
            ? throw error($"{shortName} is a {kind} in the library, not a {role}")
            : shortName;
    }

    private static string Letters(string name) => string.Concat(Fold(name).Split('(', ')', '[', ']', '-', '‐', '–'));

    /// <summary>Drops spaces, and turns CO₂ into CO2.</summary>
    private static string Fold(string name)
    {
        var folded = new StringBuilder(name.Length);
        foreach (var letter in name)
        {
            if (!char.IsWhiteSpace(letter))
                folded.Append(letter is >= '₀' and <= '₉' ? (char)(letter - '₀' + '0') : letter);
        }

        return folded.ToString();
    }
}
