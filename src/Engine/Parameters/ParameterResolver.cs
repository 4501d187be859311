using System.Collections.Concurrent;

namespace PolySorb.Engine.Parameters;

/// <summary>What a model's <c>parameters</c> say: single values, and the named set of some substances.</summary>
internal sealed record Overrides(IReadOnlyDictionary<Address, ParameterValue> Values, IReadOnlyDictionary<string, string> Sets)
{
    public static Overrides None { get; } = new(new Dictionary<Address, ParameterValue>(), new Dictionary<string, string>());
}

/// <summary>What was found at an address: perhaps no value, and perhaps a notice about whose value it is.</summary>
internal sealed record Resolution(Address Address, ParameterValue? Value, Notice? Notice = null)
{
    /// <summary>The values that this one describes. It lapses when a fit replaces one of them.</summary>
    public IReadOnlyList<Address> Described { get; init; } = [];
}

/// <summary>Finds the values that apply to a model with certain parts: the study's first, then the libraries'.</summary>
internal sealed class ParameterResolver(ParameterLibrary library, IReadOnlyList<PartInUse> parts, Overrides overrides)
{
    private readonly ConcurrentDictionary<(string Key, string Name), Resolution> resolved = new();
    private readonly HashSet<string> partIds = new(parts.Select(part => part.Id), StringComparer.OrdinalIgnoreCase);
    private readonly PluginConsent consent = new(library, parts);

    public Resolution Resolve(Parameter parameter, string key) =>
        resolved.TryGetValue((key, parameter.Name), out var known) ? known : resolved[(key, parameter.Name)] = Find(parameter, key);

    public IEnumerable<string> SetsOf(string substance) =>
        Applicable(ParameterKey.Parse(substance, library.Names)).Select(entry => entry.Set).OfType<string>();

    /// <summary>The named set in use for a substance, or null for the unnamed default.</summary>
    public string? SetOf(string substance)
    {
        if (overrides.Sets.TryGetValue(substance, out var chosen))
            return SetsOf(substance).FirstOrDefault(set => IsSame(set, chosen));
        var entries = Applicable(ParameterKey.Parse(substance, library.Names));
        return entries.FirstOrDefault(entry => entry.IsDefaultSet && consent.MayChooseSet(entry, entries))?.Set;
    }

    private Resolution Find(Parameter parameter, string keyText)
    {
        var address = new Address(ParameterKey.Parse(keyText, library.Names), parameter.Name);
        if (overrides.Values.TryGetValue(address, out var given))
            return new Resolution(address, given);
        var (found, notice) = Choose(address, parameter);
        if (found is null)
            return new Resolution(address, null, notice);
        List<Address> described = parameter.DescribesOtherValues
            ? [.. found.Values.Members.Select(other => address with { Name = other.Key })]
            : [];
        if (described.Exists(other => overrides.Values.ContainsKey(other) || Choose(other, parameter).Entry != found))
            return new Resolution(address, null);

        var source = found.Set is null ? found.Source : $"{found.Source} (set '{found.Set}')";
        var value = ParameterValue.Read(parameter, found.Values[parameter.Name]!, Origin.Library, source) with
        {
            IsStated =
                found.Owner is null
                || address.Key.Substances.Any(name =>
                    overrides.Sets.ContainsKey(name) && (found.Set is not null || found.MemberSets.Count > 0)
                ),
            Notice = found.NoticeFor(address.Key),
            Validity = found.Range,
            StdError = found.Json["stdErrors"]?[parameter.Name]?.Quantity(""),
        };
        return new Resolution(address, value, notice) { Described = described };
    }

    private (LibraryEntry? Entry, Notice? Notice) Choose(Address address, Parameter parameter) =>
        consent.Choose(address, parameter, [.. Candidates(address.Key).Where(entry => entry.Values[address.Name] is not null)]);

    private IEnumerable<LibraryEntry> Candidates(ParameterKey key)
    {
        var entries = Applicable(key);
        if (key.Scope == ParameterScope.Pair)
        {
            var sets = key.Members.Where(member => !IsDefaultSetChanged(member)).Select(SetOf).OfType<string>().Distinct();
            var apart = sets.SelectMany(set => library.PairsOf(key, set)).Where(entry => entry.ForParts.All(partIds.Contains));
            return entries.Concat(apart).Where(entry => key.Members.All(member => WasFittedWithSetInUse(entry, member)));
        }

        if (key.Scope == ParameterScope.Bond || SetOf(key.Text) is not { } set)
            return entries.Where(entry => entry.Set is null);

        // The set's values come first, except that a default set yields to the libraries that were loaded after it.
        var ofSet = entries.Where(entry => entry.Set is null || IsSame(entry.Set, set)).ToList();
        var later = overrides.Sets.ContainsKey(key.Text) ? [] : ofSet.TakeWhile(entry => !entry.IsDefaultSet);
        return later.Concat(ofSet.OrderBy(entry => entry.Set is null));
    }

    /// <summary>A study with its own constants for a substance did not ask for the pairs that were fitted with a default set's.</summary>
    private bool IsDefaultSetChanged(string substance)
    {
        var key = ParameterKey.Parse(substance, library.Names);
        var constants = parts
            .Where(part => part.IsEquationOfState)
            .SelectMany(part => part.Parameters)
            .Where(parameter => parameter.Positive);
        return !overrides.Sets.ContainsKey(substance)
            && SetOf(substance) is not null
            && constants.Any(parameter => key.Suits(parameter) && Resolve(parameter, substance).Value?.IsStated == true);
    }

    private bool WasFittedWithSetInUse(LibraryEntry pair, string member) =>
        IsSame(pair.MemberSets.FirstOrDefault(set => library.Names.Known(set.Key) == member).Value?.Text(), SetOf(member));

    private IEnumerable<LibraryEntry> Applicable(ParameterKey key) =>
        library.EntriesOf(key).Where(entry => entry.ForParts.All(partIds.Contains));

    private static bool IsSame(string? a, string? b) => string.Equals(a, b, StringComparison.OrdinalIgnoreCase);
}
