using System.Globalization;

namespace PolySorb;

/// <summary>Reads a compound unit. All that follows a slash divides, so J/mol K is J/(mol K).</summary>
internal sealed class UnitParser
{
    /// <summary>Bounds both the time taken and the depth of brackets.</summary>
    private const int LongestUnit = 120;

    private static readonly string[] GaugeMarks = ["(gauge)", "gauge", "(g)", "g"];
    private static readonly string[] AbsoluteMarks = ["(absolute)", "absolute", "(abs)", "(abs.)", "abs.", "abs", "(a)", "a"];
    private static readonly string[] GluedToGloss = ["mmol", "mol", "mg", "kg", "cc", "g"];

    private readonly string text;
    private int position;
    private int stpMarks;
    private bool glossMayFollow;
    private bool sawOffset;

    private UnitParser(string written) => text = UnitSpelling.WithoutStp(written, out stpMarks);

    private char Current => At(position);

    public static Measure? Parse(string text)
    {
        if (text.Length > LongestUnit)
            return null;
        text = UnitSpelling.Normalise(text);
        if (text is ['(', .. var inner, ')'] && !inner.AsSpan().ContainsAny('(', ')'))
            text = inner.Trim();
        if (text.Length == 0)
            return Measure.One;
        if (UnitSymbols.Find(text) is { } simple)
            return simple;
        if (PressureBefore(GaugeMarks, text) is { } gauge)
            return UnitSymbols.Gauge(gauge);
        return PressureBefore(AbsoluteMarks, text) ?? Compound(text);
    }

    private static Measure? PressureBefore(string[] marks, string text)
    {
        foreach (var mark in marks)
        {
            if (!text.EndsWith(mark, StringComparison.OrdinalIgnoreCase))
                continue;
            var symbol = text[..^mark.Length].TrimEnd(' ', '_', '-', ',');
            if ((UnitSymbols.Find(symbol) ?? Compound(symbol)) is { Offset: 0 } unit && UnitSymbols.IsPressure(unit))
                return unit;
        }

        return null;
    }

    private static Measure? Compound(string text)
    {
        var parser = new UnitParser(text);
        if (parser.Product() is not { } measure || parser.position < parser.text.Length || parser.stpMarks > 0)
            return null;

        // A temperature or gauge pressure that went through a product has lost its zero, as in "100 °C".
        var lostItsZero = parser.sawOffset && (measure.Dimension == new Dimension(Temperature: 1) || UnitSymbols.IsPressure(measure));
        return !lostItsZero && double.IsNormal(measure.Factor) ? measure : null;
    }

    private Measure? Product()
    {
        var (result, sign, factors) = (Measure.One, 1, 0);
        for (SkipJoiners(); position < text.Length && Current != ')'; SkipJoiners())
        {
            if (Take("/") || Take("per ") || Take("per_"))
            {
                (sign, factors, glossMayFollow) = (-1, 0, false);
                continue;
            }

            // A number may only lead: in "cm2/s 10^8" nobody can tell whether it multiplies or divides.
            if ((factors == 0 && AtNumber() ? PowerOfTen() : Factor()) is not { } factor)
                return null;
            result = result.Times(factor, sign);
            factors++;
        }

        return factors > 0 ? result : null;
    }

    private Measure? Factor()
    {
        if (Take("("))
            return Product() is { } group && Take(")") ? Raised(group) : null;

        var word = Run(character => IsLetter(character) || char.IsAsciiDigit(character));
        if (UnitSpelling.IsGloss(word))
            return glossMayFollow ? Skip(word.Length, Measure.One) : null;
        if (word.Length > 1 && UnitSymbols.Find(word) is { } whole)
            return Symbol(word, whole);

        var letters = Run(IsLetter);
        if (UnitSymbols.Find(letters) is { } simple)
            return Symbol(letters, simple);
        var glued = GluedToGloss.FirstOrDefault(symbol =>
            word.StartsWith(symbol, StringComparison.Ordinal) && UnitSpelling.IsGloss(word[symbol.Length..])
        );
        return glued is null ? null : Symbol(glued, UnitSymbols.All[glued]);
    }

    private Measure? Symbol(string spelling, Measure measure)
    {
        position += spelling.Length;
        sawOffset |= measure.Offset != 0;
        if (!IsLetter(spelling[0]) || Raised(measure) is not { } raised)
            return null;
        glossMayFollow = UnitSymbols.IsMatter(raised);
        if (stpMarks == 0 || !UnitSymbols.IsVolume(raised))
            return raised;
        stpMarks--;
        return raised.Times(UnitSymbols.AtStp, 1);
    }

    private Measure? Raised(Measure measure)
    {
        var marked = Take("^");
        if (!marked && !char.IsAsciiDigit(Current) && !(Current == '-' && char.IsAsciiDigit(At(position + 1))))
            return measure;
        return Exponent(marked) is { } power && Math.Abs(power) is > 0 and < 10 ? Measure.One.Times(measure, power) : null;
    }

    private double? Exponent(bool marked)
    {
        var bracketed = marked && Take("(");
        var sign = Take("-") ? -1 : 1;
        Take("+");
        var power = marked && Take("1/2") ? 0.5 : Digits() + (Take(".5") ? 0.5 : 0);
        return !bracketed || Take(")") ? sign * power : null;
    }

    private bool AtNumber() => char.IsAsciiDigit(Current) || (position == 0 && Current is 'x' or '×');

    /// <summary>Reads 1, 100, 1e-10, 10^-8 or 10-8. No other number is part of a unit, so "35 C" is none.</summary>
    private Measure? PowerOfTen()
    {
        var times = Take("x") || Take("×");
        SkipJoiners();
        var digits = Run(char.IsAsciiDigit);
        position += digits.Length;
        if (digits.TrimEnd('0') != "1")
            return null;
        if (digits == "1")
            Take(".0");
        double? exponent = digits.Length - 1;
        if (digits == "1" && (Take("e") || Take("E")))
            exponent = Exponent(marked: false);
        else if (digits == "10" && (Take("^") || Current == '-'))
            exponent = Exponent(marked: true);

        // "x10^8 cm2/s" is as often the quantity times 10^8 as it is the unit times 10^8.
        if (exponent is not { } power || !double.IsInteger(power) || Math.Abs(power) > 40 || (times && power >= 0))
            return null;
        return new Measure(double.Parse(FormattableString.Invariant($"1e{power}"), CultureInfo.InvariantCulture), default);
    }

    private double? Digits()
    {
        var digits = Run(char.IsAsciiDigit);
        position += digits.Length;
        return digits.Length is > 0 and < 4 ? int.Parse(digits, CultureInfo.InvariantCulture) : null;
    }

    private void SkipJoiners()
    {
        while (Current is ' ' or '*' or '_' || (position > 0 && Current is '.' or '-' or '×' && !char.IsAsciiDigit(At(position + 1))))
            position++;
    }

    private Measure Skip(int length, Measure measure)
    {
        position += length;
        return measure;
    }

    private bool Take(string expected)
    {
        if (!text.AsSpan(position).StartsWith(expected, StringComparison.Ordinal))
            return false;
        position += expected.Length;
        return true;
    }

    private string Run(Func<char, bool> belongs)
    {
        var end = position;
        while (end < text.Length && belongs(text[end]))
            end++;
        return text[position..end];
    }

    private char At(int index) => index < text.Length ? text[index] : '\0';

    private static bool IsLetter(char character) => char.IsLetter(character) || character is '°' or '%';
}
