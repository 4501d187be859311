using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>How a heading's name matched.</summary>
/// <param name="Word">The part of it that names the quantity, as it was written.</param>
/// <param name="Gas">The gas that the rest of it names, as it was written.</param>
internal sealed record NameMatch(string Word, string? Gas)
{
    /// <summary>A letter or two may mean anything, so they count for less than a word.</summary>
    public bool IsSymbol => NameKey.Of(Word).Length <= 2;

    /// <summary>Whether it is one of <see cref="DataQuantity.StandIns"/>.</summary>
    public bool IsStandIn { get; init; }
}

/// <summary>Tells whether a name is one of a quantity's, alone or with a gas: "uptake.CO2", "CO2 uptake", "q_CO2", "yCO2".</summary>
internal sealed class NameMatcher(Func<string, string?> canonicalGas, Func<string, string, string?> inLibrary)
{
    private static readonly string[] PressureQualifiers = ["gauge", "absolute", "abs"];
    private static readonly string[] SetPointWords = ["set", "target", "nominal", "bath", "oven", "exp", "iso"];
    private static readonly DataQuantity[] KnownByUnit =
    [
        DataQuantities.Permeability,
        DataQuantities.Permeance,
        DataQuantities.Diffusivity,
    ];

    private readonly Dictionary<DataQuantity, HashSet<string>> keys = [];

    public NameMatch? Match(string name, DataQuantity quantity)
    {
        if (name.Length is 0 or > DataLimits.HeadingLength)
            return null;
        if (!keys.TryGetValue(quantity, out var known))
            keys[quantity] = known = [.. quantity.Aliases.Prepend(quantity.Name).Select(NameKey.Of)];
        name = string.Concat(name.Select(NameKey.OnTheLine));
        if (quantity.Unit == DataQuantities.Pressure.Unit)
            name = WithoutQualifier(name);
        if (known.Contains(NameKey.Of(name)))
            return new NameMatch(name, null);
        if (quantity.StandIns.Any(standIn => NameKey.Of(standIn) == NameKey.Of(name)))
            return new NameMatch(name, null) { IsStandIn = true };

        // The name of a gas is not split: CO2 is not the C of O2.
        if (canonicalGas(name) is not null)
            return null;
        NameMatch? twice = null;
        for (var i = 1; i < name.Length; i++)
        {
            var apart = NameKey.IsJoiner(name[i]);
            if (!apart && (!char.IsUpper(name[i]) || NameKey.IsJoiner(name[i - 1])))
                continue;
            var (left, right) = (Trim(name[..i]), Trim(name[i..]));
            var leftKnown = known.Contains(NameKey.Of(left));
            var rightKnown = known.Contains(NameKey.Of(right));
            if (right.StartsWith("of ", StringComparison.OrdinalIgnoreCase))
                right = right[3..];
            if (leftKnown && right.Length > 0 && canonicalGas(right) is not null)
                return new NameMatch(left, right);
            if (rightKnown && apart && left.Length > 0 && canonicalGas(left) is not null)
                return new NameMatch(right, left);
            if (leftKnown && rightKnown && apart && left.Length > 2)
                twice = new NameMatch(left, null); // "Pressure, P"
        }

        return twice;
    }

    /// <summary>A gas's name is enough where only one quantity has such a unit: "CO2 (Barrer)".</summary>
    public NameMatch? ByUnit(Heading heading, DataQuantity quantity) =>
        KnownByUnit.Contains(quantity) && heading.Unit.Measures(quantity) && IsGas(heading.Name)
            ? new NameMatch(quantity.Name, heading.Name)
            : null;

    /// <summary>Whether a heading names a standard quantity, in a unit that suits it if it has one.</summary>
    public bool Recognizes(Heading heading) => DataQuantities.All.Any(quantity => Holds(heading, quantity));

    public bool Holds(Heading heading, DataQuantity quantity) =>
        (Match(heading.Name, quantity) ?? ByUnit(heading, quantity)) is not null
        && (heading.Unit is null || heading.Unit.Measures(quantity));

    /// <summary>The short name of the library's "gas" or "polymer" that a word means; else null.</summary>
    public string? InLibrary(string role, string name) => name.Length == 0 ? null : inLibrary(role, name);

    /// <summary>
    /// The library's gases or polymers that a text names. A short word counts only as the library spells it: pH is not PH.
    /// </summary>
    public IEnumerable<string> Mentioned(string role, string text)
    {
        string? Substance(string word) =>
            InLibrary(role, word) is { } name && (word.Length > 3 || word == name || word.Any(char.IsDigit)) ? name : null;
        var words = text.Split([' ', '_', ',', ';', ':', '/', '(', ')', '+'], StringSplitOptions.RemoveEmptyEntries);
        foreach (var (i, word) in words.Index())
        {
            var whole = (i > 0 ? Substance($"{words[i - 1]} {word}") : null) ?? Substance(word);
            foreach (var name in whole is null ? word.Split('-', '.').Select(Substance).OfType<string>() : [whole])
                yield return name;
        }
    }

    public bool IsGas(string name) => name.Length > 0 && canonicalGas(name) is not null;

    public bool SameGas(string? one, string? other) =>
        one is null || other is null
            ? one == other
            : string.Equals(canonicalGas(one) ?? one, canonicalGas(other) ?? other, StringComparison.OrdinalIgnoreCase);

    /// <summary>As Tset or "bath temperature": the temperature that the sample was meant to have.</summary>
    public static bool IsSetTemperature(Heading heading) =>
        heading.Unit.Measures(DataQuantities.Temperature)
        && SetPointWords.Any(word => NameKey.Of(heading.Name).Contains(word, StringComparison.Ordinal))
        && !NameKey.Of(heading.Name).Contains("onset", StringComparison.Ordinal)
        && !NameKey.Of(heading.Name).Contains("offset", StringComparison.Ordinal);

    public static string[] Words(string text) =>
        text.Split([' ', '_', '-', '.', ',', '(', ')', '[', ']', '/'], StringSplitOptions.RemoveEmptyEntries);

    private static string WithoutQualifier(string name)
    {
        if (name is [.., '(', 'g' or 'G' or 'a' or 'A', ')'])
            return name[..^3].TrimEnd();
        var words = Words(name);
        return words.Any(IsPressureQualifier) ? string.Join(' ', words.Where(word => !IsPressureQualifier(word))) : name;
    }

    private static bool IsPressureQualifier(string word) => PressureQualifiers.Contains(word, StringComparer.OrdinalIgnoreCase);

    private static string Trim(string part) => part.Trim(' ', '_', '-', '.', ',', ':', '(', ')', '[', ']');
}
