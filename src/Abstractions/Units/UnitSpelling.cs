using System.Text;
using System.Text.RegularExpressions;

namespace PolySorb;

/// <summary>Brings the many ways of typing a unit down to the few that the parser reads.</summary>
internal static partial class UnitSpelling
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private const string OnTheLine = "0123456789-+";

    private static readonly string[] GlossWords =
    [
        "of",
        "polymer",
        "poly",
        "pol",
        "dry",
        "sample",
        "sorbent",
        "adsorbent",
        "membrane",
        "film",
        "solid",
        "mixture",
        "mix",
        "total",
        "overall",
        "solution",
        "gas",
        "vapor",
        "vapour",
        "solute",
        "sol",
        "solvent",
        "sorbate",
        "penetrant",
        "water",
        "H2",
        "N2",
        "O2",
        "He",
        "Ne",
        "Ar",
        "Kr",
        "Xe",
        "am",
        "amorphous",
    ];

    public static string Normalise(string text)
    {
        text = PlainCharacters(text);
        if (Has(text, "deg") || Has(text, "° "))
            text = Degree().Replace(text, "°");
        if (Has(text, "Hg"))
            text = text.Replace(" Hg", "Hg", StringComparison.OrdinalIgnoreCase);

        // Older gauges and tables leave out the f of the kilogram-force.
        if (text.StartsWith("kg/cm2", StringComparison.Ordinal) || text.StartsWith("kg/cm^2", StringComparison.Ordinal))
            text = text.Insert(2, "f");
        if (Has(text, "w/w") || Has(text, "wt/wt"))
            text = ByWeight().Replace(text, "g/g");
        if (Has(text, "v/v"))
            text = text.Replace("v/v", "cc/cc", StringComparison.OrdinalIgnoreCase);
        if (Has(text, "%"))
            text = Percentage().Replace(text, match => PercentOf(match.Groups["of"].Value));
        return text.Trim();
    }

    /// <summary>Takes out each mark of standard conditions, wherever it stands: cm3(STP)/g and cm3/g STP are the same.</summary>
    public static string WithoutStp(string text, out int marks)
    {
        marks = Has(text, "stp") || Has(text, "std") || Has(text, "s.t.p") ? Stp().Count(text) : 0;
        return marks == 0 ? text : Stp().Replace(text, " ").Trim();
    }

    /// <summary>Whether the word names what is measured (polymer, CO2, PMMA), and so leaves the unit as it is.</summary>
    public static bool IsGloss(string word) =>
        GlossWords.Contains(word, StringComparer.OrdinalIgnoreCase)
        || (
            word.Count(char.IsAsciiLetterUpper) >= 2
            && char.IsAsciiLetterUpper(word[0])
            && word != "NTP"
            && !UnitSymbols.Resembles(word.TrimEnd("0123456789".ToCharArray()))
        );

    private static string PlainCharacters(string text)
    {
        var plain = new StringBuilder();
        var raised = false;
        foreach (var character in text)
        {
            var superscript = Superscripts.IndexOf(character, StringComparison.Ordinal);
            if (superscript >= 0)
                plain.Append(raised ? "" : "^").Append(OnTheLine[superscript]);
            else
                plain.Append(Plain(character));
            raised = superscript >= 0;
        }

        return plain.Replace("**", "^").ToString();
    }

    private static string Plain(char character) =>
        character switch
        {
            '℃' => "°C",
            '℉' => "°F",
            'º' or '˚' => "°",
            '\u212A' => "K",
            '\u212B' => "Å",
            '\u03BC' => "µ",
            '−' or '–' or '—' or '‐' or '‑' => "-",
            '·' or '⋅' or '∙' or '•' => "*",
            '[' or '{' or '（' => "(",
            ']' or '}' or '）' => ")",
            '⁄' or '∕' => "/",
            '½' => "^0.5",
            'Â' => "", // What is left of UTF-8 that another program read as Windows-1252: Â°C.
            >= '₀' and <= '₉' => OnTheLine[character - '₀'].ToString(),
            _ => char.IsWhiteSpace(character) ? " " : character.ToString(),
        };

    private static bool Has(string text, string part) => text.Contains(part, StringComparison.OrdinalIgnoreCase);

    private static string PercentOf(string word)
    {
        if (Has(word, "mol"))
            return "mol%";
        if (Has(word, "vol"))
            return "vol%";
        return word.Equals("RH", StringComparison.OrdinalIgnoreCase) ? "%" : "wt%";
    }

    [GeneratedRegex(@"(?:\bdeg(?:rees?)?[. _]*|° +)(?=[cfk])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Degree();

    [GeneratedRegex(@"\b(?:w/w|wt/wt)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ByWeight();

    [GeneratedRegex(
        @"\b(?<of>wt|w|weight|mass|mole?|vol)[. -]*%|% ?(?:by )?(?<of>wt|weight|mass|mole?|vol|RH)\b(?!/)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Percentage();

    [GeneratedRegex(
        @"[_,]?\( ?(?:at |@ ?)?s\.?t\.?p\.? ?\)|[_,-]?(?:\bat |@ ?)?s\.?t\.?p\.?|^std\.? ",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Stp();
}
