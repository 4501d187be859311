namespace PolySorb.Engine.Parameters;

/// <summary>A substance, pair or bond. Two keys are equal whatever their case, and whatever a pair's order.</summary>
internal sealed class ParameterKey : IEquatable<ParameterKey>
{
    private readonly string identity;
    private readonly int hash;

    private ParameterKey(ParameterScope scope, string[] members)
    {
        Scope = scope;
        Members = members;
        Text = string.Join(scope == ParameterScope.Bond ? '>' : '/', members);
        identity =
            scope == ParameterScope.Pair && string.Compare(members[0], members[1], StringComparison.OrdinalIgnoreCase) > 0
                ? $"{members[1]}/{members[0]}".ToUpperInvariant()
                : Text.ToUpperInvariant();
        hash = identity.GetHashCode(StringComparison.Ordinal);
    }

    /// <summary>Substance, Pair or Bond.</summary>
    public ParameterScope Scope { get; }

    public IReadOnlyList<string> Members { get; }

    public IReadOnlyList<string> Substances => Scope == ParameterScope.Bond ? [] : Members;

    /// <summary>With short names, in the order in which it was written.</summary>
    public string Text { get; }

    public static ParameterKey Parse(string text, SubstanceNames names)
    {
        if (text.Split('>', StringSplitOptions.TrimEntries) is [_, _] sites)
            return new ParameterKey(ParameterScope.Bond, sites);
        return names.Known(text) is null && text.Split('/') is [var first, var second]
            ? new ParameterKey(ParameterScope.Pair, [names.ShortName(first), names.ShortName(second)])
            : new ParameterKey(ParameterScope.Substance, [names.ShortName(text)]);
    }

    public bool Suits(Parameter parameter) =>
        parameter.Scope is ParameterScope.Pair or ParameterScope.Bond ? Scope == parameter.Scope : Scope == ParameterScope.Substance;

    /// <summary>The declaration of a parameter that was given under this key.</summary>
    public Parameter Declaration(string name, IEnumerable<Parameter> declared, SettingValue place)
    {
        var suiting = declared.Where(Suits);
        if (suiting.FirstOrDefault(parameter => parameter.Name == name) is { } found)
            return found;
        if (declared.FirstOrDefault(parameter => parameter.Name == name) is not { } misplaced)
        {
            var hint = Spelling.Hint(name, suiting.Select(parameter => parameter.Name));
            throw place.Error($"no part of this model has a parameter '{name}'; {hint}");
        }

        var owner = misplaced.Scope switch
        {
            ParameterScope.Pair => "a pair, such as CO2/PMMA",
            ParameterScope.Bond => "a bond, such as OH>O",
            _ => "one substance",
        };
        throw place.Error($"'{name}' belongs to {owner}, not to '{Text}'");
    }

    /// <summary>As above. Other parts are only asked, and so loaded, for a name that the model's own parts lack.</summary>
    public Parameter Declaration(string name, IReadOnlyList<Parameter> own, IEnumerable<Parameter> others, SettingValue place)
    {
        var ofOther = own.Any(parameter => parameter.Name == name)
            ? null
            : others.Where(Suits).FirstOrDefault(parameter => parameter.Name == name);
        return ofOther ?? Declaration(name, own, place);
    }

    public bool Equals(ParameterKey? other) => identity == other?.identity;

    public override bool Equals(object? obj) => Equals(obj as ParameterKey);

    public override int GetHashCode() => hash;

    public override string ToString() => Text;
}

/// <summary>Names one value, as <c>CO2/PMMA.kij</c>.</summary>
internal sealed record Address(ParameterKey Key, string Name)
{
    public override string ToString() => $"{Key}.{Name}";
}
