using PolySorb.Data.Json;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.Parameters;

/// <summary>A plugin, as far as its values are concerned.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsShipped">Whether it comes with PolySorb, whose tests have checked its library.</param>
internal sealed record LibraryOwner(string Name, bool IsShipped)
{
    /// <summary>By their named set. They may be hundreds, so they are read only when that set is in use.</summary>
    public Dictionary<string, Lazy<List<LibraryEntry>>> PairsOfSets { get; } = new(StringComparer.OrdinalIgnoreCase);
}

/// <summary>Values from one source for one substance, pair or bond.</summary>
internal sealed record LibraryEntry(SettingValue Json, string Key, string Source, IReadOnlyList<string> ForParts)
{
    /// <summary>The plugin that carries it; null for a library that the study lists.</summary>
    public LibraryOwner? Owner { get; init; }

    public string? Kind { get; } = Json["kind"]?.Text();

    public string? Set { get; } = Json["set"]?.Text();

    public bool IsDefaultSet => Json["default"]?.Flag() ?? false;

    public string? Warning => Json["warning"]?.Text();

    public IEnumerable<string> Aliases => Json["aliases"]?.Items.Select(alias => alias.Text()) ?? [];

    public SettingValue Values => Json["values"] ?? JsonValue.Empty;

    /// <summary>For a pair: the named sets of its members that its values were fitted with.</summary>
    public IReadOnlyList<KeyValuePair<string, SettingValue>> MemberSets => Json["sets"]?.Members ?? [];

    public Validity? Range =>
        Json["range"] is { } range
            ? new Validity($"the library's values for {Key}", range["temperature"]?.Range("K"), range["pressure"]?.Range("MPa"))
            : null;

    public Notice? NoticeFor(ParameterKey key)
    {
        if (Warning is not null)
            return Notice.Warning(NoticeCodes.Library, $"{key}: {Warning}");
        return Json["note"] is { } note ? Notice.Note(NoticeCodes.Library, $"{key}: {note.Text()}") : null;
    }
}

/// <summary>Reads a parameter library. Plugins and users write the same format.</summary>
internal static class LibraryFile
{
    public const int Format = 1;

    private static readonly Setting For = new("for", Names, "the ids of the parts that a model must have for the values to apply");
    private static readonly Setting Source = new("source", Text, "where the values come from");

    private static readonly Setting Entry = new("entry", Group, "")
    {
        Members =
        [
            new("key", Text, "a substance, a pair or a bond") { Required = true },
            new("kind", Text, "what a substance is") { Choices = ["gas", "polymer"] },
            new("aliases", Names, "other names of a substance"),
            new("set", Text, "the named set that the values belong to"),
            new("default", Flag, "whether that set is used where a study picks none"),
            new("sets", Map, "for a pair, its members' named sets") { Item = new("set", Text, "") },
            new("warning", Text, "shown with every result that uses the values"),
            new("note", Text, "like a warning, but for a remark that does not make a result doubtful"),
            new("range", Group, "where the values were fitted")
            {
                Members =
                [
                    new("temperature", SettingKind.Range, "") { Unit = "K" },
                    new("pressure", SettingKind.Range, "") { Unit = "MPa" },
                ],
            },
            new("values", Map, "the parameters, as in a study"),
            new("stdErrors", Map, "the standard errors of fitted values"),
            For,
            Source,
        ],
    };

    public static IReadOnlyList<LibraryEntry> Read(JsonValue root)
    {
        JsonFile.RequireFormat(root, Format);
        var problems = new Problems();
        SettingsCheck.Check(
            root,
            [new("format", Count, ""), For, Source, new("entries", List, "the values") { Item = Entry, Required = true }],
            problems
        );
        problems.ThrowIfAny();
        static bool IsPairWithSet(SettingValue entry) => entry["set"] is not null && entry["key"]!.Text().AsSpan().ContainsAny('/', '>');
        if (root["entries"]!.Items.FirstOrDefault(IsPairWithSet) is { } pair)
            throw pair["set"]!.Error("only a substance can have a \"set\"; for a pair, name the sets of its two substances in \"sets\"");
        return EntriesOf(root);
    }

    /// <summary>Of a library whose form has been checked.</summary>
    public static IReadOnlyList<LibraryEntry> EntriesOf(JsonValue root)
    {
        return
        [
            .. root["entries"]!.Items.Select(entry => new LibraryEntry(
                entry,
                entry["key"]!.Text(),
                (entry[Source] ?? root[Source])?.Text() ?? throw entry.Error("'source' is missing: say where the values come from"),
                [.. (entry[For] ?? root[For])?.Items.Select(id => id.Text()) ?? []]
            )),
        ];
    }
}
