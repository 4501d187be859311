using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;
using PolySorb.Reporting;

namespace PolySorb.Workbench;

/// <summary>The numbers that a step has used, each with a range in which it is worth moving.</summary>
internal static class Sliders
{
    private const int Most = 80;

    public static IEnumerable<object> Of(Outcome outcome) =>
        outcome.Usage.Values
            .Where(used => double.IsFinite(used.Value.Number) && used.Value.Origin != Origin.Derived)
            .OrderByDescending(used => used.Value.Origin)
            .ThenBy(used => used.Address.Key.Scope != ParameterScope.Pair)
            .DistinctBy(used => used.Address)
            .Take(Most)
            .Select(used => Of(used.Address, used.Value));

    private static object Of(Address address, ParameterValue value)
    {
        var (parameter, number) = (value.Declaration, value.Number);

        // A tenth is a large change in a substance's constant, and a small one in a pair's.
        var isOfPair = address.Key.Scope == ParameterScope.Pair;
        var isLogarithmic = parameter.Positive && isOfPair;
        var reach = isOfPair || number == 0 ? Math.Max(Math.Abs(number), Math.Abs(parameter.Typical)) : 0.1 * Math.Abs(number);
        return new
        {
            address = address.ToString(),
            key = address.Key.Text,
            parameter.Name,
            label = Typeset.Quantity(address.ToString()),
            parameter.Help,
            parameter.Unit,
            shownUnit = Typeset.Unit(parameter.Unit),
            value = number,
            from = Math.Max(isLogarithmic ? number / 5 : number - reach, parameter.Minimum),
            to = Math.Min(isLogarithmic ? number * 5 : number + reach, parameter.Maximum),
            isLogarithmic,
            isFitted = value.Origin == Origin.Fit,
        };
    }
}
