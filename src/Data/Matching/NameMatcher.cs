using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>How a heading's name matched.</summary>
/// <param name="Word">The part of it that names the quantity, as it was written.</param>
/// <param name="Gas">The gas that the rest of it names, as it was written.</param>
internal sealed record NameMatch(string Word, string? Gas)
{
    /// <summary>A letter or two may mean anything, so they count for less than a word.</summary>
    public bool IsSymbol => NameKey.Of(Word).Length <= 2;
}

/// <summary>Tells whether a name is one of a quantity's, alone or with a gas: "uptake.CO2", "CO2 uptake", "q_CO2", "yCO2".</summary>
internal sealed class NameMatcher(Func<string, string?> canonicalGas)
{
    private static readonly string[] PressureQualifiers = ["gauge", "absolute", "abs"];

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

    /// <summary>Whether a heading names a standard quantity, in a unit that suits it if it has one.</summary>
    public bool Recognizes(Heading heading) =>
        DataQuantities.All.Any(quantity =>
            Match(heading.Name, quantity) is not null && heading.Unit?.ConvertsTo(Unit.Parse(quantity.Unit)) != false
        );

    public bool IsGas(string name) => name.Length > 0 && canonicalGas(name) is not null;

    public bool SameGas(string? one, string? other) =>
        one is null || other is null
            ? one == other
            : string.Equals(canonicalGas(one) ?? one, canonicalGas(other) ?? other, StringComparison.OrdinalIgnoreCase);

    public static string[] Words(string text) =>
        text.Split([' ', '_', '-', '.', ',', '(', ')', '[', ']', '/'], StringSplitOptions.RemoveEmptyEntries);

    private static string WithoutQualifier(string name) =>
        name is [.., '(', 'g' or 'G' or 'a' or 'A', ')'] ? name[..^3].TrimEnd()
        : Words(name).Any(IsPressureQualifier) ? string.Join(' ', Words(name).Where(word => !IsPressureQualifier(word)))
        : name;

    private static bool IsPressureQualifier(string word) => PressureQualifiers.Contains(word, StringComparer.OrdinalIgnoreCase);

    private static string Trim(string part) => part.Trim(' ', '_', '-', '.', ',', ':', '(', ')', '[', ']');
}
