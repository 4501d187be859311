using System.Globalization;

namespace PolySorb.Data;

/// <summary>What the way a number is written shows of its decimal mark.</summary>
internal enum DecimalMark
{
    None,
    Point,
    Comma,

    /// <summary>As in 1.234, where the point may also group thousands.</summary>
    PointOrGrouping,

    /// <summary>As in 1,234.</summary>
    CommaOrGrouping,
}

/// <summary>A number as it stands in a cell.</summary>
/// <param name="Value">Its value, with a mark that could be either taken as the decimal mark.</param>
/// <param name="Mark">What it shows of the decimal mark.</param>
/// <param name="LastDigit">The power of ten of its last digit.</param>
/// <param name="Unit">The unit that follows it in the cell, if any.</param>
internal readonly record struct NumberText(double Value, DecimalMark Mark, int LastDigit, Unit? Unit)
{
    private const int Longest = 80;
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>The reading in which the one mark groups thousands.</summary>
    public NumberText AsGrouped() => this with { Value = Math.Round(Value * 1000), LastDigit = 0 };

    public static NumberText? Parse(ReadOnlySpan<char> cell)
    {
        if (cell is ['\'', .. var forcedToText])
            cell = forcedToText;
        if (cell.IsEmpty || cell.Length > Longest)
            return null;
        var negative = IsMinus(cell[0]);
        if (negative || cell[0] == '+')
            cell = cell[1..];

        var length = 0;
        while (length < cell.Length && (char.IsAsciiDigit(cell[length]) || cell[length] is '.' or ',' || IsGroupingSpace(cell, length)))
            length++;
        var mantissa = cell[..length];
        var rest = cell[length..];
        if (!mantissa.ContainsAnyInRange('0', '9') || mantissa[^1] == ',')
            return null;

        var exponent = TakeExponent(ref rest);
        Unit? unit = null;
        if (!rest.IsEmpty && !IsUnit(rest.TrimStart(), out unit))
            return null;

        var (mark, markAt) = FindMark(mantissa, exponent is not null);
        var whole = markAt < 0 ? mantissa : mantissa[..markAt];
        var fraction = markAt < 0 ? [] : mantissa[(markAt + 1)..];
        if (!IsWellGrouped(whole) || fraction.ContainsAny('.', ','))
            return null;

        Span<char> plain = stackalloc char[Longest + 8];
        var wholeDigits = CopyDigits(whole, plain);
        var decimals = CopyDigits(fraction, plain[wholeDigits..]);
        var lastDigit = (exponent ?? 0) - decimals;
        plain[wholeDigits + decimals] = 'e';
        lastDigit.TryFormat(plain[(wholeDigits + decimals + 1)..], out var written, default, CultureInfo.InvariantCulture);
        var value = double.Parse(plain[..(wholeDigits + decimals + 1 + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? new NumberText(negative && value != 0 ? -value : value, mark, lastDigit, unit) : null;
    }

    private static (DecimalMark Mark, int At) FindMark(ReadOnlySpan<char> mantissa, bool hasExponent)
    {
        var last = mantissa.LastIndexOfAny('.', ',');
        if (last < 0)
            return (DecimalMark.None, -1);
        var isPoint = mantissa[last] == '.';

        // A mark that comes twice groups, which shows that the other one is the decimal mark.
        if (mantissa[..last].Contains(mantissa[last]))
            return (isPoint ? DecimalMark.Comma : DecimalMark.Point, -1);
        var couldGroup = !hasExponent && last is >= 1 and <= 3 && mantissa[0] != '0' && mantissa.Length == last + 4;
        if (couldGroup)
            return (isPoint ? DecimalMark.PointOrGrouping : DecimalMark.CommaOrGrouping, last);
        return (isPoint ? DecimalMark.Point : DecimalMark.Comma, last);
    }

    private static bool IsWellGrouped(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
            return true;
        if (first is 0 or > 3 || whole[0] == '0' || (whole.Length - first) % 4 != 0)
            return false;
        for (var i = first; i < whole.Length; i++)
        {
            if ((i - first) % 4 == 0 ? whole[i] != whole[first] : !char.IsAsciiDigit(whole[i]))
                return false;
        }

        return true;
    }

    /// <summary>Reads e-3, Fortran's D-03, or a typed ×10^-3.</summary>
    private static int? TakeExponent(ref ReadOnlySpan<char> rest)
    {
        ReadOnlySpan<char> power;
        if (rest is ['e' or 'E', ..] or ['d' or 'D', '+' or '-', ..])
            power = rest[1..];
        else if (
            rest.TrimStart() is ['x' or '×' or '*' or '·', .. var factor]
            && factor.TrimStart() is ['1', '0', not (>= '0' and <= '9'), ..] ten
        )
            power = ten[2..].TrimStart('^');
        else
            return null;

        var sign = power.Length > 0 && IsMinus(power[0]) ? -1 : 1;
        if (sign < 0 || power is ['+', ..])
            power = power[1..];
        var value = 0;
        var digits = 0;
        for (; digits < Math.Min(power.Length, 3) && DigitValue(power[digits]) >= 0; digits++)
            value = 10 * value + DigitValue(power[digits]);
        if (digits == 0)
            return null;
        rest = power[digits..];
        return sign * value;
    }

    private static int DigitValue(char character) =>
        char.IsAsciiDigit(character) ? character - '0' : Superscripts.IndexOf(character, StringComparison.Ordinal);

    private static bool IsUnit(ReadOnlySpan<char> text, out Unit? unit)
    {
        unit = null;
        return text.Length > 0 && (char.IsLetter(text[0]) || text[0] is '%' or '°' or '℃') && Unit.TryParse(text.ToString(), out unit);
    }

    private static int CopyDigits(ReadOnlySpan<char> from, Span<char> to)
    {
        var count = 0;
        foreach (var character in from)
        {
            if (char.IsAsciiDigit(character))
                to[count++] = character;
        }

        return count;
    }

    private static bool IsMinus(char character) => character is '-' or '−' or '–' or '⁻';

    private static bool IsGroupingSpace(ReadOnlySpan<char> cell, int at) =>
        cell[at] is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'
        && at is > 0
        && at + 3 < cell.Length
        && !cell[..at].ContainsAny('.', ',')
        && !cell.Slice(at + 1, 3).ContainsAnyExceptInRange('0', '9');
}
