using PolySorb.Engine.Parameters;
using static System.FormattableString;

namespace PolySorb.Engine.Models;

/// <summary>Gases by their short names, with mole fractions that sum to one. Some may be zero.</summary>
internal sealed record GasMixture(IReadOnlyList<string> Names, double[] Fractions)
{
    public static GasMixture None { get; } = new([], []);

    public int Count => Names.Count;

    /// <summary>The indexes of the gases that are really there.</summary>
    public int[] Present { get; } = [.. Enumerable.Range(0, Fractions.Length).Where(i => Fractions[i] > 0)];

    public string Label =>
        Present.Length == 1
            ? Names[Present[0]]
            : $"{string.Join('/', Names)} {string.Join('/', Fractions.Select(fraction => Invariant($"{100 * fraction:G3}")))}";

    public static GasMixture Pure(string name) => new([name], [1]);

    /// <summary>The same without the gases whose fraction is zero.</summary>
    public GasMixture WithoutZeros() =>
        Present.Length == Count ? this : new GasMixture([.. Present.Select(i => Names[i])], [.. Present.Select(i => Fractions[i])]);

    public int IndexOf(string name) => Enumerable.Range(0, Count).FirstOrDefault(i => Names[i] == name, -1);

    public static GasMixture Read(SettingValue json, SubstanceNames names)
    {
        if (!json.IsGroup)
            return Pure(names.InRole(json.Text(), "gas", json.Error));
        if (json.Members.Count == 0)
            return None;
        var fractions = json.Members.Select(member => member.Value.Quantity("mol/mol")).ToArray();
        return FromFractions(ReadNames(json, names), fractions, json.Error);
    }

    /// <summary>The keys of an object as different gases.</summary>
    public static IReadOnlyList<string> ReadNames(SettingValue json, SubstanceNames names)
    {
        var gases = json.Members.Select(member => names.InRole(member.Key, "gas", member.Value.Error)).ToList();
        if (gases.Count is 0 or > Limits.Gases)
            throw json.Error($"a mixture has from 1 to {Limits.Gases} gases");
        return gases.GroupBy(gas => gas).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw json.Error($"{twice.Key} is named twice")
            : gases;
    }

    /// <summary>Fractions that were rounded to three decimals are rescaled; anything further off is a mistake.</summary>
    public static GasMixture FromFractions(IReadOnlyList<string> gases, double[] fractions, Func<string, InputException> error)
    {
        if (fractions.Any(fraction => fraction < 0))
            throw error("a mole fraction cannot be negative");
        var sum = fractions.Sum();
        return Math.Abs(sum - 1) <= 2e-3
            ? new GasMixture(gases, [.. fractions.Select(fraction => fraction / sum)])
            : throw error(Invariant($"the mole fractions must sum to 1, but these sum to {sum:G6}"));
    }

    /// <summary>With no pressure at all, any composition will do; equal parts are taken.</summary>
    public static GasMixture FromPartialPressures(IReadOnlyList<string> gases, double[] pressures)
    {
        var total = pressures.Sum();
        return new GasMixture(gases, [.. pressures.Select(pressure => total > 0 ? pressure / total : 1.0 / pressures.Length)]);
    }
}
