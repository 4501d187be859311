using System.Globalization;

namespace PolySorb.Reporting;

/// <summary>Numbers rounded for reading, in plain characters: <c>-0.0465 ± 0.0032</c>, <c>1.2e-8</c>.</summary>
internal static class NumberText
{
    public const string Missing = "n/a";
    private const int MostDigits = 15;
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static string Count(int count) => count.ToString(Invariant);

    /// <summary>To so many significant digits, without trailing zeros.</summary>
    public static string Rounded(double value, int digits = 5)
    {
        if (!double.IsFinite(value))
            return Missing;
        if (value == 0)
            return "0";
        value = double.Parse(value.ToString("E" + Count(digits - 1), Invariant), Invariant);
        return value.ToString(IsPlain(Exponent(value)) ? "0.###################" : "0.##############e0", Invariant);
    }

    /// <summary>The error to two digits and the value to the same place; an error that is NaN is said to be unknown.</summary>
    public static string WithError(double value, double? error, int digitsWithout = 4)
    {
        if (error is not { } spread || !double.IsFinite(value))
            return Rounded(value, digitsWithout);
        if (!double.IsFinite(spread))
            return $"{Rounded(value, digitsWithout)} ± ?";
        if (!CanRound(value, spread))
            return $"{Rounded(value, spread < Math.Abs(value) ? 7 : 3)} ± {Rounded(spread, 2)}";
        return Pair(value, " ± ", spread, spread);
    }

    /// <summary>Both ends, to the place that their distance warrants.</summary>
    public static string Range(Interval interval)
    {
        var spread = (interval.To - interval.From) / 4;
        var largest = Math.Max(Math.Abs(interval.From), Math.Abs(interval.To));
        return CanRound(largest, spread)
            ? Pair(interval.From, " to ", interval.To, spread)
            : $"{Rounded(interval.From, 7)} to {Rounded(interval.To, 7)}";
    }

    /// <summary>One format for a column's numbers, so that their decimal points line up.</summary>
    public static Func<double, string> ForColumn(IReadOnlyCollection<double> values, int digitsOfLargest, int? digitsOfSmallest)
    {
        const int MostDecimals = 7;
        var sizes = values.Where(value => double.IsFinite(value) && value != 0).Select(Math.Abs).ToList();
        if (sizes.Count == 0)
            return value => Rounded(value);
        var (smallest, largest) = (Exponent(sizes.Min()), Exponent(sizes.Max()));
        var decimals = Math.Max(0, Math.Max(digitsOfLargest - 1 - largest, digitsOfSmallest - 1 - smallest ?? 0));
        if (!IsPlain(largest) || decimals > MostDecimals)
        {
            return value => double.IsFinite(value) && value != 0 ? value.ToString("0.000e0", Invariant) : Rounded(value);
        }

        // Round settings, such as 35 °C, need no row of zeros.
        while (decimals > 0 && sizes.All(size => Fixed(size, decimals).EndsWith('0')))
            decimals--;
        return value => double.IsFinite(value) ? Fixed(value, decimals) : Missing;
    }

    /// <summary>The power of ten of the leading digit.</summary>
    public static int Exponent(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)) + 1e-12);

    private static bool IsPlain(int exponent) => exponent is >= -4 and <= 5;

    private static bool CanRound(double value, double spread) =>
        double.IsFinite(value) && spread > 1e-7 * Math.Abs(value) && spread > 1e-290 && (value == 0 || spread < 1e2 * Math.Abs(value));

    private static string Pair(double first, string between, double second, double spread)
    {
        var exponent = Exponent(Math.Max(Math.Abs(first), Math.Abs(second)));
        var decimals = 1 - Exponent(double.Parse(spread.ToString("E1", Invariant), Invariant));
        if (IsPlain(exponent))
            return Fixed(first, decimals) + between + Fixed(second, decimals);
        var scale = Math.Pow(10, exponent);
        return $"({Fixed(first / scale, decimals + exponent)}{between}{Fixed(second / scale, decimals + exponent)})e{Count(exponent)}";
    }

    private static string Fixed(double value, int decimals)
    {
        if (decimals < 0)
            value = Math.Round(value / Math.Pow(10, -decimals)) * Math.Pow(10, -decimals);
        var text = value.ToString("F" + Count(Math.Clamp(decimals, 0, MostDigits)), Invariant);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }
}
