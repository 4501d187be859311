using Newtonsoft.Json.Linq;
using PolySorb.Data.Json;

namespace PolySorb.Engine.Parameters;

/// <summary>A part of a model, as far as the choice of values is concerned.</summary>
internal sealed record PartInUse(string Id, string Plugin, bool IsEquationOfState, IReadOnlyList<Parameter> Parameters);

/// <summary>Decides where a plugin's values may count, so that installing a plugin changes no result in silence.</summary>
internal sealed class PluginConsent(ParameterLibrary library, IReadOnlyList<PartInUse> parts)
{
    /// <summary>
    /// The first of the entries that have a value for an address and may give it, and what the user should know about that.
    /// </summary>
    public (LibraryEntry? Entry, Notice? Notice) Choose(Address address, Parameter parameter, List<LibraryEntry> candidates)
    {
        var usable = candidates.FindAll(entry => !IsForNoModel(entry, address));
        var chosen = usable.Find(entry => MayReplaceOthers(entry) || !usable.Exists(other => library.WasLoadedBefore(other, entry)));
        if (chosen == candidates.FirstOrDefault())
            return (chosen, chosen is null ? null : Unasked(chosen, address, parameter));

        var passedOver = candidates[0];
        if (!usable.Contains(passedOver))
            return (chosen, ForNoModel(passedOver, address));
        var isSettled = library.IsListed(chosen!.Owner!.Name) || HaveSameValue(passedOver, chosen, parameter);
        return (chosen, isSettled ? null : Conflict(passedOver, chosen, address));
    }

    /// <summary>A default set replaces all of a substance's values at once, so it needs the same consent as one value.</summary>
    public bool MayChooseSet(LibraryEntry entry, IEnumerable<LibraryEntry> applicable) =>
        MayReplaceOthers(entry) || !applicable.Any(other => other.ForParts.Count > 0 && library.WasLoadedBefore(other, entry));

    private static bool HaveSameValue(LibraryEntry one, LibraryEntry other, Parameter parameter) =>
        one.Values[parameter.Name] is JsonValue first
        && other.Values[parameter.Name] is JsonValue second
        && JToken.DeepEquals(first.Token, second.Token);

    private static Notice Conflict(LibraryEntry passedOver, LibraryEntry chosen, Address address) =>
        Notice.Warning(
            NoticeCodes.Plugin,
            $"The plugin '{passedOver.Owner!.Name}' has other values for {address.Key} than the plugin '{chosen.Owner!.Name}', and they "
                + "were not used. To choose, list one of the two under \"plugins\" in the study."
        );

    private static Notice ForNoModel(LibraryEntry entry, Address address) =>
        Notice.Warning(
            NoticeCodes.Plugin,
            $"The plugin '{entry.Owner!.Name}' gives {address} without saying for which model, so that value was not used. "
                + "Its library needs \"for\"."
        );

    /// <summary>The study's own libraries may, and a plugin may where the study lists it or chose the part that the entry is for.</summary>
    private bool MayReplaceOthers(LibraryEntry entry) =>
        entry.Owner is null
        || library.IsListed(entry.Owner.Name)
        || parts.Any(part => part.Plugin == entry.Owner.Name && entry.ForParts.Contains(part.Id, StringComparer.OrdinalIgnoreCase));

    /// <summary>A pair's or a bond's value holds for one model. Without <c>for</c>, that can only be the plugin's own.</summary>
    private bool IsForNoModel(LibraryEntry entry, Address address)
    {
        if (entry.Owner is null || entry.ForParts.Count > 0 || address.Key.Scope == ParameterScope.Substance)
            return false;
        var declaring = parts.Where(part => part.Parameters.Any(parameter => parameter.Name == address.Name)).ToList();
        var owning = declaring.Concat(parts.Where(part => part.IsEquationOfState));
        return declaring.Count > 0 && !owning.Any(part => part.Plugin == entry.Owner.Name);
    }

    /// <summary>Names an installed plugin whose value counts although the study asks for nothing of it.</summary>
    private Notice? Unasked(LibraryEntry entry, Address address, Parameter parameter)
    {
        if (entry.Owner is not { IsShipped: false } owner || library.IsListed(owner.Name) || parts.Any(part => part.Plugin == owner.Name))
            return null;
        var replacesDefault = (parameter.Default ?? parameter.PolymerDefault) is not null;
        var isKnownElsewhere = library.EntriesOf(address.Key).Any(other => library.WasLoadedBefore(other, entry));
        const string Advice = "If you want that, list the plugin under \"plugins\" in the study.";
        return replacesDefault && isKnownElsewhere
            ? Notice.Warning(NoticeCodes.Plugin, $"The installed plugin '{owner.Name}' replaces the default of {address}. {Advice}")
            : Notice.Note(NoticeCodes.Plugin, $"Values for {address.Key} are from the installed plugin '{owner.Name}'.");
    }
}
