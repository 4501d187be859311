using System.Text.RegularExpressions;
using PolySorb.Data;

namespace PolySorb.Engine.Drivers;

/// <summary>A reply that tells of trouble.</summary>
internal sealed record ErrorReply(Regex Pattern, string Meaning, string Level);

/// <summary>A command, with {value} for a set point, and the form of its reply; null where it gets none.</summary>
internal sealed record Exchange(string Command, Regex? Reply, IReadOnlyList<ErrorReply> Errors, SettingValue Json)
{
    /// <summary>The reply with its placeholders, for a simulation.</summary>
    public string? Template { get; init; }

    public bool Gives(string group) => Reply?.GroupNumberFromName(group) >= 0;
}

/// <summary>A description, with the options of one instrument of a rig filled in.</summary>
internal sealed partial class Protocol
{
    public const string Value = "value",
        SetPoint = "setPoint",
        File = "file";

    private static readonly TimeSpan MatchTimeout = TimeSpan.FromSeconds(1);

    private readonly SettingValue json;
    private readonly Dictionary<string, string> options = [];

    public Protocol(SettingValue json, InstrumentContext context)
    {
        this.json = json;
        Numbers = new NumberForm(json, context);
        options["unit"] = Numbers.UnitName;
        foreach (var (name, option) in json["options"]?.Members ?? [])
        {
            var given = context.Settings[name] ?? option["default"]!;
            options[name] = InlineGrid.TextOf(given);
            if (options[name].Any(char.IsControl))
                throw given.Error("this must not contain a line end or another control character");
        }

        Terminator = json["terminator"]?.Text() ?? "\r\n";
        ReplyTerminator = json["replyTerminator"]?.Text() ?? "\r\n";
        if (ReplyTerminator.Length == 0)
            throw json["replyTerminator"]!.Error("this cannot be empty; give the characters that end a reply");
        Gap = TimeSpan.FromSeconds(Math.Min(json["gap"]?.Quantity("s") ?? 0, 60));
        Connect = Exchanges(json["connect"]);
        Read = Exchanges(json["read"]);
        Set = Exchanges(json["set"], takesValue: true);
        Start = Exchanges(json["start"]);
        Actions = (json["actions"]?.Members ?? []).ToDictionary(action => action.Key, action => Exchanges(action.Value));

        var wanted = context.Role == InstrumentRole.Spectrometer ? File : Value;
        if (Read.Count(exchange => exchange.Gives(wanted)) != 1)
            throw json["read"]!.Error($"exactly one reply must hold {{{wanted}}}");
        if (context.Role.IsControlled() && !Set.Exists(exchange => exchange.Command.Contains("{value}", StringComparison.Ordinal)))
            throw (json["set"] ?? json).Error("'set' needs a command with {value}");

        // Otherwise an instrument that is unplugged would be called safe.
        if (context.Role.IsControlled() && !Set.Exists(exchange => exchange.Gives(SetPoint)))
            throw json["set"]!.Error("one reply must hold {setPoint}, so that the set point is read back");
        if (Actions.FirstOrDefault(action => action.Value.TrueForAll(exchange => exchange.Reply is null)).Key is { } silent)
            throw json["actions"]![silent]!.Error("an action needs a reply that confirms it");
    }

    public NumberForm Numbers { get; }

    public string Terminator { get; }

    public string ReplyTerminator { get; }

    public TimeSpan Gap { get; }

    public List<Exchange> Connect { get; }

    public List<Exchange> Read { get; }

    public List<Exchange> Set { get; }

    public List<Exchange> Start { get; }

    public Dictionary<string, List<Exchange>> Actions { get; }

    /// <summary>Matches a whole line. In plain text, a space stands for any number of them, and case does not count.</summary>
    public Regex Matcher(string text, bool isPlain)
    {
        string Literal(string piece) => isPlain ? string.Join(" +", piece.Split(' ').Select(Regex.Escape)) : piece;
        string Piece(string piece) =>
            piece switch
            {
                "{value}" or "{setPoint}" => $"(?<{piece[1..^1]}>{Numbers.Pattern})",
                "{file}" => "(?<file>.+?)",
                "{any}" => ".*?",
                ['{', .. var name, '}'] when options.TryGetValue(name, out var option) => Regex.Escape(option),
                _ => Literal(piece),
            };
        var pattern = string.Concat(Placeholder().Split(text).Select(Piece));
        return new Regex($@"\A *(?:{pattern}) *\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, MatchTimeout);
    }

    [GeneratedRegex(@"(\{[A-Za-z]+\})")]
    private static partial Regex Placeholder();

    private string Filled(SettingValue text, params string[] kept)
    {
        string Fill(Match match)
        {
            var name = match.Value[1..^1];
            if (options.TryGetValue(name, out var option))
                return option;
            if (kept.Contains(name))
                return match.Value;
            throw text.Error($"{match.Value} has no meaning here; {Spelling.Hint(name, options.Keys.Concat(kept))}");
        }
        return Placeholder().Replace(text.Text(), Fill);
    }

    private List<Exchange> Exchanges(SettingValue? list, bool takesValue = false)
    {
        var exchanges = new List<Exchange>();
        foreach (var item in list?.Items ?? [])
        {
            var errors = (item["errors"]?.Items ?? []).Concat(json["errors"]?.Items ?? []).Select(ErrorOf).ToList();
            var command = Filled(item["send"]!, takesValue ? [Value] : []);
            var template = item["reply"] is { } reply ? Filled(reply, Value, SetPoint, File, "any") : null;
            exchanges.Add(new Exchange(command, ReplyOf(item), errors, item) { Template = template });
        }

        return exchanges;
    }

    private ErrorReply ErrorOf(SettingValue error) =>
        new(
            ReplyOf(error) ?? throw error.Error("an error needs a 'reply' or a 'pattern'"),
            error["means"]!.Text(),
            error["level"]?.Text() ?? "fault"
        );

    private Regex? ReplyOf(SettingValue holder)
    {
        if ((holder["pattern"] ?? holder["reply"]) is not { } text)
            return null;
        try
        {
            return Matcher(text.Text(), isPlain: holder["pattern"] is null);
        }
        catch (RegexParseException error)
        {
            throw text.Error($"this is not a regular expression ({error.Error})");
        }
    }
}
