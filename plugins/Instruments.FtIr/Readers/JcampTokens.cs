using System.Globalization;

namespace PolySorb.Instruments.FtIr.Readers;

internal enum JcampToken
{
    End,
    Plain,
    Squeezed,
    Difference,
    Repeat,
}

/// <summary>Splits a line of a JCAMP-DX table into numbers, in any mixture of the forms AFFN, PAC, SQZ, DIF and DUP.</summary>
internal ref struct JcampTokens(ReadOnlySpan<char> line, SourceFile file, int lineNumber)
{
    private const int LongestNumber = 64;
    private const string Separators = " \t,;";

    private ReadOnlySpan<char> rest = line;

    /// <summary>The value is NaN for the question mark that stands for a missing one.</summary>
    public JcampToken Next(out double value)
    {
        value = double.NaN;
        rest = rest.TrimStart(Separators);
        if (rest.IsEmpty)
            return JcampToken.End;
        var letter = rest[0];
        if (letter == '?')
        {
            rest = rest[1..];
            return JcampToken.Plain;
        }

        var (kind, digit) = letter switch
        {
            '+' or '-' or '.' or (>= '0' and <= '9') => (JcampToken.Plain, 0),
            >= '@' and <= 'I' => (JcampToken.Squeezed, letter - '@'),
            >= 'a' and <= 'i' => (JcampToken.Squeezed, 'a' - 1 - letter),
            '%' => (JcampToken.Difference, 0),
            >= 'J' and <= 'R' => (JcampToken.Difference, letter - 'J' + 1),
            >= 'j' and <= 'r' => (JcampToken.Difference, 'j' - 1 - letter),
            >= 'S' and <= 'Z' => (JcampToken.Repeat, letter - 'S' + 1),
            's' => (JcampToken.Repeat, 9),
            _ => throw Error($"the character '{letter}' is not allowed in a table"),
        };
        var length = LengthOfNumber(mayHaveExponent: kind == JcampToken.Plain);
        if (length > LongestNumber)
            throw Error("the number is too long");
        Span<char> number = stackalloc char[length];
        rest[..length].CopyTo(number);
        if (kind != JcampToken.Plain)
            number[0] = (char)('0' + Math.Abs(digit));
        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out value) || !double.IsFinite(value))
            throw Error("this is not a number");
        if (digit < 0)
            value = -value;
        rest = rest[length..];
        return kind;
    }

    /// <summary>Without a sign after it, an E is the squeezed digit 5 and opens the next number.</summary>
    private readonly int LengthOfNumber(bool mayHaveExponent)
    {
        var length = EndOfDigits(1);
        return mayHaveExponent && rest[length..] is ['E' or 'e', '+' or '-', >= '0' and <= '9', ..] ? EndOfDigits(length + 2) : length;
    }

    private readonly int EndOfDigits(int at)
    {
        while (at < rest.Length && rest[at] is '.' or (>= '0' and <= '9'))
            at++;
        return at;
    }

    private readonly InputException Error(string cause) => file.Error($"at {SpectrumLimits.Quoted(rest)}: {cause}", lineNumber);
}
