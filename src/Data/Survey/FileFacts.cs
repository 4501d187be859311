using System.Text.RegularExpressions;
using PolySorb.Data.Json;

namespace PolySorb.Data;

/// <summary>A polymer, gas or temperature, and where it was found.</summary>
internal sealed record Fact(string Value, string Source)
{
    /// <summary>Whether the user stated it, and not the file.</summary>
    public bool IsGiven { get; init; }

    /// <summary>The key under which the metadata states it, if any.</summary>
    public string? Key { get; init; }
}

/// <summary>What a file says of its sample outside the table: in metadata or, where they agree, in its titles and names.</summary>
internal sealed partial class FileFacts
{
    private static readonly string[] Filler =
    [
        "exptl",
        "adsnt",
        "id",
        "name",
        "test",
        "analysis",
        "isotherm",
        "measurement",
        "meas",
        "bath",
        "experiment",
        "of",
    ];
    private static readonly string[] TitleKeys = ["", "title", "system", "description"];

    private readonly List<Pair> pairs;
    private readonly List<Fact> titles;
    private readonly NameMatcher names;
    private readonly Preamble preamble;

    public FileFacts(SourceTable table, NameMatcher names, string? fileName = null)
    {
        this.names = names;
        preamble = table.Preamble;
        var entries = preamble
            .Entries.Select(entry => new Pair(entry.Key, null, entry.Value))
            .Concat(table.Metadata.Select(entry => new Pair(entry.Key, null, entry.Value)))
            .ToList();
        pairs = entries.ConvertAll(entry =>
            Heading.Parse(entry.Key) is { Unit: not null } heading
                ? new Pair(KeyOf(heading.Name), heading.UnitText, entry.Value)
                : new Pair(KeyOf(entry.Key), null, entry.Value)
        );
        titles =
        [
            .. entries
                .Where((entry, i) => TitleKeys.Contains(KeyOf(entry.Key)) || (i == 0 && entry.Key.Count(char.IsWhiteSpace) >= 2))
                .Select(entry => new Fact($"{entry.Key} {entry.Value}", "the title above the table")),
            .. table.Grid is SheetGrid sheet ? [new Fact(sheet.Name, "the sheet's name")] : Array.Empty<Fact>(),
        ];
        if (fileName is not null)
            titles.Add(new Fact(Path.GetFileNameWithoutExtension(fileName), "the file's name"));
    }

    public Fact? Polymer =>
        Stated("polymer", "polymer", "material", "adsorbent", "membrane") ?? InTitles("polymer") ?? Stated("polymer", "sample");

    public Fact? Gas => Stated("gas", "gas", "adsorptive", "adsorbate", "sorbate", "penetrant", "permeant", "vapor") ?? InTitles("gas");

    public Fact? SampleMass =>
        TheOnly(
            pairs
                .Where(pair => pair.Key is "samplemass" or "sampleweight" or "drymass" or "dryweight")
                .SelectMany(pair => new[] { pair.Value, $"{pair.Value} {pair.Unit}" })
                .Where(text => QuantityText.TryParse(text, "g", out var mass) is null && mass.Number > 0)
                .Select(text => new Fact(text.Trim(), "the file's metadata"))
        );

    public Fact? Temperature => TheOnly(TemperaturesInMetadata()) ?? TheOnly(TemperaturesInTitles());

    private IEnumerable<Fact> TemperaturesInMetadata()
    {
        foreach (var (_, unit, value) in pairs.Where(pair => pair.Key is "temperature" or "temp" or "t" or "sampletemperature"))
        {
            var withUnit = IsTemperature(value) ? value : $"{value} {unit ?? preamble.UnitOf("temperature")?.Unit}";
            if (IsTemperature(withUnit))
                yield return new Fact(withUnit, "the file's metadata");
        }
    }

    private IEnumerable<Fact> TemperaturesInTitles()
    {
        foreach (var title in titles.Where(title => !OtherTemperature().IsMatch(title.Value)))
        {
            foreach (Match match in Degrees().Matches(title.Value))
            {
                var text = $"{match.Groups[1].Value.Replace(',', '.')} {(match.Value.EndsWith('K') ? "K" : "degC")}";
                if (IsTemperature(text))
                    yield return title with { Value = text };
            }
        }
    }

    private static string KeyOf(string key) => NameKey.Of(string.Concat(NameMatcher.Words(key.ToLowerInvariant()).Except(Filler)));

    private static bool IsTemperature(string text) =>
        QuantityText.TryParse(text, "K", out var quantity) is null
        && quantity.Unit.Convert(quantity.Number, Unit.Parse("K")) is > 50 and < 800;

    private static Fact? TheOnly(IEnumerable<Fact> facts) => facts.DistinctBy(fact => fact.Value).ToList() is [var only] ? only : null;

    private Fact? Stated(string role, params string[] keys) =>
        TheOnly(
            pairs
                .Where(pair => keys.Contains(pair.Key) && pair.Value.Length is > 0 and < 60 && !pair.Value.AsSpan().ContainsAny('/', '>'))
                .Where(pair => !CellText.IsMissing(pair.Value) && NameKey.Of(pair.Value) != "unknown")
                .Select(pair => new Fact(names.InLibrary(role, pair.Value) ?? pair.Value, "the file's metadata") { Key = pair.Key })
        );

    private Fact? InTitles(string role) =>
        TheOnly(titles.SelectMany(title => names.Mentioned(role, title.Value).Select(name => title with { Value = name })));

    [GeneratedRegex(
        @"(?<![\p{L}0-9.,]|(?<![\p{L}0-9])-)((?:(?<![\p{L}0-9])-)?[0-9]{1,3}(?:[.,][0-9]{1,2})?)"
            + @" ?(?:(?:°|º|deg) ?C|℃|C|K)(?![\p{L}0-9])"
    )]
    private static partial Regex Degrees();

    [GeneratedRegex(@"dried|degas|outgas|anneal|\bTg\b|\bM[nw]\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherTemperature();

    private sealed record Pair(string Key, string? Unit, string Value);
}
