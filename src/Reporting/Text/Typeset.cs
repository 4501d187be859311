using System.Text;

namespace PolySorb.Reporting;

/// <summary>Turns names, units and numbers from their typed form into that of a paper.</summary>
internal static class Typeset
{
    private static readonly Dictionary<string, string> Abbreviations = new()
    {
        ["tg"] = "glass transition temperature",
        ["aard"] = "mean error",
        ["medianAard"] = "median error",
        ["reducedChiSquare"] = "reduced χ²",
        ["aicc"] = "AICc",
        ["deltaAicc"] = "ΔAICc",
    };

    private const string Plain = "0123456789-",
        Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻",
        Lowered = "₀₁₂₃₄₅₆₇₈₉₋";

    /// <summary><c>massFraction.CO2</c> as "CO₂ mass fraction", and <c>CO2/PMMA.kij</c> as "kij of CO₂/PMMA".</summary>
    public static string Quantity(string name)
    {
        var parts = name.Split('.').ToList();
        var bound = parts[^1] switch
        {
            "low95" => ", low 95 %",
            "high95" => ", high 95 %",
            "stdError" => ", standard error",
            _ => "",
        };
        if (bound.Length > 0 && parts.Count > 1)
            parts.RemoveAt(parts.Count - 1);
        if (parts.Count > 1 && (IsAddress(string.Join('.', parts)) || parts[0] is "gas" or "polymer"))
        {
            // The words gas and polymer stand for those of each row.
            var owners = string.Join('.', parts[..^1]).Split('/').Where(member => member is not ("gas" or "polymer")).ToList();
            return (owners.Count == 0 ? parts[^1] : $"{parts[^1]} of {Formulas(string.Join('/', owners))}") + bound;
        }

        var role = parts.Count > 1 ? parts.Find(part => part is "measured" or "fitted" or "residual") : null;
        if (role is not null)
            parts.Remove(role);
        var substance = Formulas(string.Join('.', parts.Skip(1)));
        var words = $"{role} {substance}".Trim() is { Length: > 0 } before ? $"{before} {Words(parts[0])}" : Words(parts[0]);
        var startsWithSubstance = role is null && substance.Length > 0;
        return (startsWithSubstance || words.Length == 0 ? words : char.ToUpperInvariant(words[0]) + words[1..]) + bound;
    }

    /// <summary>Quantities are camelCase words; what stands before the dot of an address is a substance, a pair or a bond.</summary>
    public static bool IsAddress(string name) =>
        name.Split('.') is [[var initial, ..] key, _, ..] && !(char.IsLower(initial) && key.All(char.IsLetterOrDigit));

    /// <summary><c>cm3(STP)/cm3</c> as "cm³(STP)/cm³", <c>degC</c> as "°C".</summary>
    public static string Unit(string unit)
    {
        if (unit is "1" or "-")
            return "";
        var text = new StringBuilder();
        for (var at = 0; at < unit.Length;)
        {
            var symbol = Take(unit, ref at, letter => char.IsLetter(letter) || letter == '°');
            text.Append(Symbol(symbol));
            if (symbol.Length == 0)
            {
                text.Append(unit[at++]);
                continue;
            }

            var end = at < unit.Length && unit[at] == '^' ? at + 1 : at;
            var power = Take(unit, ref end, letter => Plain.Contains(letter, StringComparison.Ordinal) || letter == '.');
            if (!int.TryParse(power, System.Globalization.CultureInfo.InvariantCulture, out _))
                continue;
            text.Append(symbol.All(char.IsUpper) && IsFormula(symbol + power) ? Shift(power, Lowered) : Shift(power, Raised));
            at = end;
        }

        return text.ToString();
    }

    /// <summary>What <see cref="NumberText"/> gives, with true minus signs and powers of ten.</summary>
    public static string Number(string plain)
    {
        var words = plain.Split(' ').Select(word => word.Split('e') is [var digits, var power] ? $"{digits}×{PowerOfTen(power)}" : word);
        return plain == NumberText.Missing ? "–" : string.Join(' ', words).Replace('-', '−');
    }

    public static string PowerOfTen(string exponent) => "10" + Shift(exponent, Raised);

    /// <summary>The text with the digits of its chemical formulas lowered.</summary>
    public static string Formulas(string text)
    {
        var result = new StringBuilder();
        for (var at = 0; at < text.Length;)
        {
            var word = Take(text, ref at, char.IsLetterOrDigit);
            result.Append(
                word.Length == 0 ? text[at++].ToString()
                : IsFormula(word) ? Shift(word, Lowered)
                : word
            );
        }

        return result.ToString();
    }

    /// <summary>
    /// Splits text into runs on the line (0), above it (1) and below it (-1), with ordinary digits in all of them: few
    /// fonts hold the raised and lowered characters. The ² and ³ of a unit, which all do, are left alone.
    /// </summary>
    public static IEnumerable<(string Text, int Level)> Runs(string text)
    {
        int LevelAt(int at) =>
            Lowered.Contains(text[at], StringComparison.Ordinal) ? -1
            : Raised.Contains(text[at], StringComparison.Ordinal) && !(text[at] is '²' or '³' && at > 0 && char.IsLetter(text[at - 1])) ? 1
            : 0;

        for (int start = 0, end = 0; start < text.Length; start = end)
        {
            var level = LevelAt(start);
            while (end < text.Length && LevelAt(end) == level)
                end++;
            var run = text[start..end];
            yield return (level == 0 ? run : Map(run, level > 0 ? Raised : Lowered, "0123456789−"), level);
        }
    }

    private static string Symbol(string typed) =>
        typed switch
        {
            "degC" or "C" => "°C",
            "degF" or "F" => "°F",
            "um" => "µm",
            "ug" => "µg",
            "angstrom" => "Å",
            _ => typed,
        };

    private static string Words(string name)
    {
        if (Abbreviations.TryGetValue(name, out var written))
            return written;
        var words = new StringBuilder();
        for (var at = 0; at < name.Length; at++)
        {
            var startsWord = at > 0 && char.IsUpper(name[at]) && char.IsLower(name[at - 1]);
            if (startsWord)
                words.Append(' ');
            words.Append(startsWord && at + 1 < name.Length && char.IsLower(name[at + 1]) ? char.ToLowerInvariant(name[at]) : name[at]);
        }

        return words.ToString();
    }

    /// <summary>Only the elements of common gases count, so that a sample called S2 or a refrigerant called R134a keeps its name.</summary>
    private static bool IsFormula(string word)
    {
        var elements = 0;
        for (var at = 0; at < word.Length; elements++)
        {
            if (word.AsSpan(at).StartsWith("Cl", StringComparison.Ordinal))
                at++;
            else if (word[at] is not ('C' or 'H' or 'N' or 'O' or 'S' or 'F'))
                return false;
            at++;
            if (Take(word, ref at, char.IsAsciiDigit) is "1" or ['0', ..] or { Length: > 2 })
                return false;
        }

        return elements > 1 || word is "H2" or "N2" or "O2" or "Cl2";
    }

    private static string Take(string text, ref int at, Func<char, bool> belongs)
    {
        var start = at;
        while (at < text.Length && belongs(text[at]))
            at++;
        return text[start..at];
    }

    private static string Shift(string text, string digits) => Map(text, Plain, digits);

    private static string Map(string text, string from, string to)
    {
        var letters = text.ToCharArray();
        for (var at = 0; at < letters.Length; at++)
        {
            var index = from.IndexOf(letters[at], StringComparison.Ordinal);
            if (index >= 0)
                letters[at] = to[index];
        }

        return new string(letters);
    }
}
