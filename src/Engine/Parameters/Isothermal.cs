using PolySorb.Data;

namespace PolySorb.Engine.Parameters;

/// <summary>A value that holds at one temperature, with no law that would take it to another.</summary>
/// <param name="Address">Its address.</param>
/// <param name="Law">The parameter that would, if there is one.</param>
/// <param name="Holds">Where it was fitted or stated, in K; null where nobody said.</param>
internal sealed record Isothermal(Address Address, string? Law, Interval? Holds)
{
    /// <summary>Such constants change by 2 to 6 % for each kelvin.</summary>
    private const double HarmlessKelvin = 2;

    /// <summary>One warning for each key.</summary>
    public static IEnumerable<Notice> Check(IEnumerable<Isothermal> values, Reach reach, FirstUses firstUses, DisplayUnits units)
    {
        var moved = new List<(Isothermal Value, double From, double To)>();
        foreach (var value in values.OrderBy(value => value.Address.ToString(), StringComparer.Ordinal))
        {
            if (reach.Of(value.Address.Key).Temperature is not { } used)
                continue;
            var holds = value.Holds ?? firstUses.Of(value.Address, used.From);
            if (used.To > holds.To + HarmlessKelvin)
                moved.Add((value, holds.To, used.To));
            else if (used.From < holds.From - HarmlessKelvin)
                moved.Add((value, holds.From, used.From));
        }

        foreach (var ofKey in moved.GroupBy(entry => entry.Value.Address.Key))
        {
            var names = string.Join(" and ", ofKey.Select(entry => entry.Value.Address.Name).Distinct());
            var laws = string.Join(" and ", ofKey.Select(entry => entry.Value.Law).OfType<string>().Distinct());
            var (_, from, to) = ofKey.First();
            yield return Notice.Warning(
                NoticeCodes.Assumed,
                $"{ofKey.Key} has the same {names} at {units.Format("temperature", "K", to)} "
                    + $"as at {units.Format("temperature", "K", from)}, although such constants change by several percent for each kelvin. "
                    + $"Give {(laws.Length > 0 ? laws + ", or " : "")}a table over temperature."
            );
        }
    }
}

/// <summary>A value that names no temperature belongs to the study's own (K), or else to the one at which it was first used.</summary>
internal sealed class FirstUses(double? ofStudy)
{
    private readonly Dictionary<Address, double> temperatures = [];

    public Interval Of(Address address, double usedAt)
    {
        temperatures.TryAdd(address, ofStudy ?? usedAt);
        return new Interval(temperatures[address], temperatures[address]);
    }
}
