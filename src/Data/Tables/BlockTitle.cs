using System.Text.RegularExpressions;
using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Reads what a line such as "T = 35 °C", "CO2 at 50 C" or "Desorption" says of the rows below it.</summary>
internal sealed partial class BlockTitle(NameMatcher names)
{
    private static readonly DataQuantity[] Conditions = [DataQuantities.Temperature, DataQuantities.Pressure];
    private static readonly string[] Filler = ["at", "in", "of", "for", "pure", "data", "isotherm", "isobar", "run", "series", "branch"];

    /// <summary>By the name of a quantity, "gas", "polymer" or "branch". Empty for a remark such as "dried at 80 C".</summary>
    public Dictionary<string, string> Read(Grid grid, int row)
    {
        // A key and its value may stand in two cells.
        var cells = grid.FilledCells(row).Distinct().ToList();
        var isPair = cells.Count is 2 or 3 && !cells[0].AsSpan().ContainsAny(':', '=');
        return isPair && Read($"{cells[0].TrimStart('#', ' ')} = {string.Join(' ', cells[1..])}") is { Count: > 0 } pair
            ? pair
            : Read(grid.Text(row));
    }

    private static bool IsOfNumber(char character) => char.IsAsciiDigit(character) || character is '-' or '.' or '#' or '=' or '*';

    private static bool TakeQuantity(string text, Dictionary<string, string> stated)
    {
        var unit = NumberText.Parse(text)?.Unit;
        var quantity = Array.Find(Conditions, condition => unit.Measures(condition));
        return quantity is not null && stated.TryAdd(quantity.Name, text);
    }

    private Dictionary<string, string> Read(string text)
    {
        var stated = new Dictionary<string, string>();
        if (text.Length > DataLimits.HeadingLength)
            return stated;
        var rest = Pair().Replace(text, match => TakePair(match, stated));
        var bare = new Dictionary<string, string>();
        rest = Quantity().Replace(rest, match => TakeQuantity(match.Value, bare) ? " " : match.Value);
        var words = rest.Split([' ', ',', ';', '(', ')', '/', ':', '[', ']', '+'], StringSplitOptions.RemoveEmptyEntries);
        var unknown = words.Where(word => !Filler.Contains(word, StringComparer.OrdinalIgnoreCase) && !word.All(IsOfNumber)).ToList();
        var isUnderstood = TakeWord(string.Join(' ', unknown), bare) || unknown.TrueForAll(word => TakeWord(word, bare));
        foreach (var (key, value) in isUnderstood ? bare : [])
            stated.TryAdd(key, value);
        return stated;
    }

    /// <summary>Returns what is left of the pair's text once its condition is taken out.</summary>
    private string TakePair(Match match, Dictionary<string, string> stated)
    {
        var heading = Heading.Parse(match.Groups["key"].Value);
        var value = match.Groups["value"].Value.Trim();
        if (SeriesNames.SubstanceOf(heading.Name) is { } role)
            return stated.TryAdd(role, value) ? " " : match.Value;
        var number = Quantity().Match(value) is { Success: true, Index: 0 } found ? found.Value : value;
        var isCondition = Array.Exists(Conditions, condition => names.Match(heading.Name, condition) is not null);
        var withUnit = heading.Unit is not null && NumberText.Parse(number) is { Unit: null } ? $"{number} {heading.UnitText}" : number;
        return isCondition && TakeQuantity(withUnit, stated) ? value[number.Length..] : match.Value;
    }

    private bool TakeWord(string word, Dictionary<string, string> stated) =>
        word.ToUpperInvariant() switch
        {
            "SORPTION" or "ADSORPTION" or "ABSORPTION" => stated.TryAdd("branch", "sorption"),
            "DESORPTION" => stated.TryAdd("branch", "desorption"),
            _ when names.InLibrary("gas", word) is not null => stated.TryAdd("gas", word),
            _ => names.InLibrary("polymer", word) is not null && stated.TryAdd("polymer", word),
        };

    [GeneratedRegex(
        @"(?<key>\p{L}[\p{L}._]*(?: ?[(\[/][^:=]{1,12}?)?) ?[:=] *"
            + @"(?<value>(?:[^,;:=]|(?<=[0-9]),(?=[0-9]))+?)(?=$|[,;](?![0-9])| +\p{L}+ ?[:=])"
    )]
    private static partial Regex Pair();

    [GeneratedRegex(@"(?<![\p{L}0-9.])-?[0-9]+(?:[.,][0-9]+)? ?(?:deg ?|[°º] ?)?[\p{L}℃]+")]
    private static partial Regex Quantity();
}
