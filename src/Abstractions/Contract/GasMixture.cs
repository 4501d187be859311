using static System.FormattableString;

namespace PolySorb;

/// <summary>Different gases with their mole fractions, which sum to one. Some may be zero. A gas's name converts to the pure gas.</summary>
public sealed class GasMixture
{
    private GasMixture? withoutZeros;

    /// <summary>Takes the fractions as they are.</summary>
    /// <exception cref="ArgumentException">A name is repeated, or the fractions are not one for each gas with a sum of one.</exception>
    public GasMixture(IReadOnlyList<string> names, IReadOnlyList<double> fractions)
    {
        Names = [.. names];
        Values = [.. fractions];
        var isSound = Values.Length == 0 || (Math.Abs(Values.Sum() - 1) <= 1e-6 && Values.Min() >= 0);
        if (Values.Length != Count || !isSound)
            throw new ArgumentException("Each gas has a mole fraction that is not negative, and they sum to 1.", nameof(fractions));
        if (Count > 1 && Names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < Count)
            throw new ArgumentException("A gas is named twice.", nameof(names));
        Present = [.. Enumerable.Range(0, Count).Where(i => Values[i] > 0)];
    }

    /// <summary>No gas, as around a dry polymer.</summary>
    public static GasMixture None { get; } = new([], []);

    /// <summary>The gases.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Their mole fractions.</summary>
    public IReadOnlyList<double> Fractions => Values;

    /// <summary>How many gases are named.</summary>
    public int Count => Names.Count;

    /// <summary>The indexes of the gases that are really there.</summary>
    public IReadOnlyList<int> Present { get; }

    /// <summary>As <c>CO2</c>, or <c>CO2/CH4 40/60</c>.</summary>
    public string Label =>
        Present.Count == 1
            ? Names[Present[0]]
            : $"{string.Join('/', Names)} {string.Join('/', Values.Select(fraction => Invariant($"{100 * fraction:G3}")))}";

    internal double[] Values { get; }

    /// <inheritdoc cref="Pure"/>
    public static implicit operator GasMixture(string name) => Pure(name);

    /// <summary>One gas.</summary>
    public static GasMixture Pure(string name) => new([name], [1]);

    /// <summary>Reads a gas's name, or mole fractions such as <c>{"CO2": 0.4, "CH4": 0.6}</c>.</summary>
    public static GasMixture Read(SettingValue json, ISubstances substances)
    {
        if (!json.IsGroup)
            return Pure(substances.Gas(json.Text(), json.Error));
        if (json.Members.Count == 0)
            return None;
        var fractions = json.Members.Select(member => member.Value.Quantity("mol/mol")).ToArray();
        return FromFractions(ReadNames(json, substances), fractions, json.Error);
    }

    /// <summary>Reads the keys of an object as different gases.</summary>
    public static IReadOnlyList<string> ReadNames(SettingValue json, ISubstances substances)
    {
        var gases = json.Members.Select(member => substances.Gas(member.Key, member.Value.Error)).ToList();
        if (gases.Count is 0 or > Limits.Gases)
            throw json.Error($"a mixture must have from 1 to {Limits.Gases} gases");
        var twice = gases.GroupBy(gas => gas).FirstOrDefault(same => same.Count() > 1);
        return twice is null ? gases : throw json.Error($"{twice.Key} is named twice");
    }

    /// <summary>
    /// From a user's fractions. Those that were rounded to three decimals are rescaled; anything further off is a mistake.
    /// </summary>
    public static GasMixture FromFractions(IReadOnlyList<string> gases, IReadOnlyList<double> fractions, Func<string, InputException> error)
    {
        if (fractions.Any(fraction => fraction < 0))
            throw error("a mole fraction cannot be negative");
        var sum = fractions.Sum();
        return Math.Abs(sum - 1) <= 2e-3
            ? new GasMixture(gases, [.. fractions.Select(fraction => fraction / sum)])
            : throw error(Invariant($"the mole fractions must sum to 1, but these sum to {sum:G6}"));
    }

    /// <summary>With no pressure at all, any composition will do; equal parts are taken.</summary>
    public static GasMixture FromPartialPressures(IReadOnlyList<string> gases, IReadOnlyList<double> pressures)
    {
        var total = pressures.Sum();
        return new GasMixture(gases, [.. pressures.Select(pressure => total > 0 ? pressure / total : 1.0 / pressures.Count)]);
    }

    /// <summary>The same without the gases whose fraction is zero.</summary>
    public GasMixture WithoutZeros()
    {
        if (Present.Count == Count)
            return this;
        return withoutZeros ??= new GasMixture([.. Present.Select(i => Names[i])], [.. Present.Select(i => Values[i])]);
    }

    /// <summary>A gas's place in the lists, or -1 where it is not named.</summary>
    public int IndexOf(string name)
    {
        for (var i = 0; i < Count; i++)
        {
            if (Names[i] == name)
                return i;
        }

        return -1;
    }

    /// <inheritdoc/>
    public override string ToString() => Label;
}
