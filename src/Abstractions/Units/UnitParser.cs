using System.Globalization;

namespace PolySorb;

/// <summary>Reads a compound unit. All that follows a slash divides, so J/mol K is J/(mol K).</summary>
internal static class UnitParser
{
    public static Measure? Parse(string text)
    {
        text = text.Trim().Replace("cm3(STP)", "ccSTP", StringComparison.Ordinal);
        if (text.Length == 0) return Measure.One;
        if (UnitSymbols.All.TryGetValue(text, out var simple)) return simple;
        var (result, sign) = (Measure.One, 1);
        foreach (var part in text.Split('/'))
        {
            foreach (var factor in part.Split([' ', '(', ')', '*'], StringSplitOptions.RemoveEmptyEntries))
            {
                var symbol = factor == "1" ? factor : factor.TrimEnd("0123456789-".ToCharArray());
                if (!UnitSymbols.All.TryGetValue(symbol, out var measure)) return null;
                var power = symbol == factor ? 1 : int.Parse(factor[symbol.Length..], CultureInfo.InvariantCulture);
                result = result.Times(Measure.One.Times(measure, power), sign);
            }

            sign = -1;
        }

        return result;
    }
}
