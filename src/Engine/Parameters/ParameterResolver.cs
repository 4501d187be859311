using System.Collections.Concurrent;

namespace PolySorb.Engine.Parameters;

/// <summary>What a model's <c>parameters</c> say: single values, and the named set of some substances.</summary>
internal sealed record Overrides(IReadOnlyDictionary<Address, ParameterValue> Values, IReadOnlyDictionary<string, string> Sets);

/// <summary>Finds the values that apply to a model with certain parts: the study's first, then the libraries'.</summary>
internal sealed class ParameterResolver(ParameterLibrary library, IReadOnlyCollection<string> partIds, Overrides overrides)
{
    private readonly ConcurrentDictionary<(string Key, string Name), (Address, ParameterValue?)> resolved = new();

    public (Address Address, ParameterValue? Value) Resolve(Parameter parameter, string key) =>
        resolved.TryGetValue((key, parameter.Name), out var known) ? known : resolved[(key, parameter.Name)] = Find(parameter, key);

    public IEnumerable<string> SetsOf(string substance) =>
        Applicable(ParameterKey.Parse(substance, library.Names)).Select(entry => entry.Set).OfType<string>();

    /// <summary>The named set in use for a substance, or null for the unnamed default.</summary>
    public string? SetOf(string substance) =>
        overrides.Sets.TryGetValue(substance, out var chosen)
            ? SetsOf(substance).FirstOrDefault(set => IsSame(set, chosen))
            : Applicable(ParameterKey.Parse(substance, library.Names)).FirstOrDefault(entry => entry.IsDefaultSet)?.Set;

    private (Address, ParameterValue?) Find(Parameter parameter, string keyText)
    {
        var address = new Address(ParameterKey.Parse(keyText, library.Names), parameter.Name);
        if (overrides.Values.TryGetValue(address, out var given))
            return (address, given);
        if (Candidates(address.Key).FirstOrDefault(entry => entry.Values[parameter.Name] is not null) is not { } found)
            return (address, null);

        var source = found.Set is null ? found.Source : $"{found.Source} (set '{found.Set}')";
        return (
            address,
            ParameterValue.Read(parameter, found.Values[parameter.Name]!, Origin.Library, source) with
            {
                Warning = found.Warning is null ? null : $"{address.Key}: {found.Warning}",
                Validity = found.Range,
                StdError = found.Json["stdErrors"]?[parameter.Name]?.Quantity(""),
            }
        );
    }

    private IEnumerable<LibraryEntry> Candidates(ParameterKey key)
    {
        var entries = Applicable(key);
        if (key.Scope == ParameterScope.Pair)
            return entries.Where(entry => key.Members.All(member => WasFittedWithSetInUse(entry, member)));
        if (key.Scope == ParameterScope.Bond || SetOf(key.Text) is not { } set)
            return entries.Where(entry => entry.Set is null);

        // The set's values come first, except that a default set yields to the libraries that were loaded after it.
        var ofSet = entries.Where(entry => entry.Set is null || IsSame(entry.Set, set)).ToList();
        var later = overrides.Sets.ContainsKey(key.Text) ? [] : ofSet.TakeWhile(entry => !entry.IsDefaultSet);
        return later.Concat(ofSet.OrderBy(entry => entry.Set is null));
    }

    private bool WasFittedWithSetInUse(LibraryEntry pair, string member) =>
        IsSame(pair.MemberSets.FirstOrDefault(set => library.Names.Known(set.Key) == member).Value?.Text(), SetOf(member));

    private IEnumerable<LibraryEntry> Applicable(ParameterKey key) =>
        library.EntriesOf(key).Where(entry => entry.ForParts.All(id => partIds.Contains(id, StringComparer.OrdinalIgnoreCase)));

    private static bool IsSame(string? a, string? b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);
}
