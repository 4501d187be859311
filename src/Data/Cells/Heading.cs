using System.Text.RegularExpressions;
using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>A column's heading, taken apart.</summary>
/// <param name="Text">All of it, as messages show it.</param>
/// <param name="Name">What is left without the unit.</param>
/// <param name="UnitText">What stands in the place of a unit, known or not; null where nothing does.</param>
internal sealed partial record Heading(string Text, string Name, string? UnitText)
{
    public Unit? Unit => Unit.TryParse(UnitText, out var unit) ? unit : null;

    /// <summary>Whether the name holds a factor, as in D x 10^8 or 1000/T, so that the unit alone does not give the values' size.</summary>
    public bool IsScaled => Name.Contains('1', StringComparison.Ordinal) && Factor().IsMatch(Name);

    /// <summary>Reads P [bar], P (bar), P/bar, "P, bar", P in bar, P_bar and P bar.</summary>
    public static Heading Parse(string cell)
    {
        var text = Tidy(cell);
        if (text.Length > DataLimits.HeadingLength)
            return new Heading(text, text, null);

        List<Heading> square = [],
            round = [];
        foreach (var part in BracketedParts(text))
            (text[part.Start] == '[' ? square : round).Insert(0, Without(text, part));
        if (square.Count > 0)
            return square.Find(heading => heading.Unit is not null) ?? square[0];

        // Brackets may be part of a bare unit: P bar(g), Cp J/(mol K).
        var trailing = TrailingUnit(text);
        var known = round.Find(heading => heading.Unit is not null);
        if (trailing is not null && (known is null || trailing.Unit!.HasOffset || text.Contains("/(", StringComparison.Ordinal)))
            return trailing;
        return known ?? round.FirstOrDefault() ?? new Heading(text, text, null);
    }

    /// <summary>A heading whose unit stands in a cell of its own.</summary>
    public static Heading Parse(string nameCell, string unitCell)
    {
        var name = Tidy(nameCell);
        var unit = Unbracketed(Tidy(unitCell));
        if (unit.Length == 0 || nameCell == unitCell)
            return Parse(name);
        var above = Parse(name);
        if (above.Unit is not { } first)
            return new Heading($"{name} [{unit}]", name, unit);
        var second = Unit.TryParse(unit, out var parsed) ? parsed : null;
        if (CellText.IsMissing(unit) || (second is not null && first.Measure.IsSameSizeAs(second.Measure)))
            return above;

        // Two units for one column must stop whoever needs it, and not just hide it.
        return second is not null && first.ConvertsTo(second)
            ? new Heading($"{name} [{unit}]", above.Name, $"{first} or {unit}")
            : new Heading($"{name} [{unit}]", name, unit);
    }

    public static string Unbracketed(string cell)
    {
        var (offset, length) = BracketedParts(cell).FirstOrDefault().GetOffsetAndLength(cell.Length);
        return offset == 0 && length > 1 && length == cell.Length ? cell[1..^1].Trim() : cell;
    }

    /// <summary>Single spaces, and nothing that cannot be seen.</summary>
    public static string Tidy(string cell) =>
        string.Join(
            ' ',
            string.Concat(cell.Where(character => character is not ('\u200B' or '\uFEFF')))
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );

    private static Heading Without(string text, Range group) =>
        new(text, Tidy($"{text[..group.Start]} {text[group.End..]}").TrimEnd(' ', ',', '/', '_', ':'), text[group][1..^1].Trim());

    private static IEnumerable<Range> BracketedParts(string text)
    {
        var depth = 0;
        var start = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is '(' or '[' or '{' or '（' && depth++ == 0)
                start = i;
            if (text[i] is ')' or ']' or '}' or '）' && depth > 0 && --depth == 0)
                yield return start..(i + 1);
        }
    }

    /// <summary>The longest end of the heading that is a unit.</summary>
    private static Heading? TrailingUnit(string text)
    {
        for (var i = 1; i < text.Length; i++)
        {
            if (text[i] is '(' or '{')
                break;
            if (text[i] is not (' ' or '/' or ',' or '_' or ':' or '°' or '℃' or '%'))
                continue;
            var name = text[..i].TrimEnd();
            var unit = Unbracketed(text[i..].TrimStart(' ', '/', ',', '_', ':'));
            if (
                unit.Split('_') is [var above, var below]
                && !unit.Contains('/', StringComparison.Ordinal)
                && Unit.TryParse(unit, out var product)
                && !product.HasOffset
                && Unit.TryParse($"{above}/{below}", out _)
            )
            {
                unit = $"{above}/{below}";
            }

            // A number is part of the name, as in "sample 1", and so is the end of "mass fraction".
            if (!unit.Any(character => char.IsLetter(character) || character is '%' or '℃') || !Unit.TryParse(unit, out _))
                continue;
            if (
                unit.StartsWith("fraction", StringComparison.OrdinalIgnoreCase)
                || unit.EndsWith("fraction", StringComparison.OrdinalIgnoreCase)
            )
            {
                continue;
            }

            return new Heading(text, name.EndsWith(" in", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name, unit);
        }

        return null;
    }

    [GeneratedRegex(@"10\s*(\^|\*\*|[⁻¹²³⁴⁵⁶⁷⁸⁹])|[x×*·]\s*10|\b1[eE][-+]?[0-9]|\b10+\s*[x×*·/]")]
    private static partial Regex Factor();
}
