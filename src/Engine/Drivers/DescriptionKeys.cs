using static PolySorb.SettingKind;

namespace PolySorb.Engine.Drivers;

/// <summary>The keys of a driver's description. docs/described-drivers.md explains them.</summary>
internal static class DescriptionKeys
{
    public const int Format = 1;

    private static readonly Setting Reply = new("reply", Text, "the whole reply, with {value} for the reading");
    private static readonly Setting Pattern = new("pattern", Text, "a regular expression, for a reply that 'reply' cannot describe");
    private static readonly Setting Errors = new("errors", List, "the replies by which the instrument reports an error")
    {
        Item = new("error", Group, "")
        {
            Members =
            [
                Reply,
                Pattern,
                new("means", Text, "the message to show to the user") { Required = true },
                new("level", Text, "how serious the error is; 'fault' if left out") { Choices = ["warning", "fault", "alarm"] },
            ],
        },
    };
    private static readonly Setting Exchanges = new("exchanges", List, "commands and their replies, in order")
    {
        Item = new("exchange", Group, "") { Members = [new("send", Text, "the command") { Required = true }, Reply, Pattern, Errors] },
    };

    public static IReadOnlyList<Setting> All { get; } =
    [
        new("format", Count, "") { Required = true },
        new("summary", Text, "what instrument this is") { Required = true },
        new("source", Text, "the manual or driver that it was written from"),
        new("roles", Names, "the roles that it can fill") { Required = true },
        LineKeys.Setting,
        new("terminator", Text, "what ends a command; CR LF if left out"),
        new("replyTerminator", Text, "what ends a reply; CR, LF or both if left out"),
        new("gap", Quantity, "the shortest time between two commands") { Unit = "s", Positive = true },
        new("unit", Text, "the unit of the instrument's numbers; if it is left out, the rig must give it"),
        new("number", Group, "how numbers are written")
        {
            Members =
            [
                new("decimals", Count, "the number of decimals in a set point; 2 if left out"),
                new("scale", Quantity, "the factor by which the instrument's numbers are multiplied") { Positive = true },
                new("hexDigits", Count, "the number of hexadecimal digits, for whole numbers in two's complement") { Positive = true },
                new("words", Names, "for a valve: its word for closed, and then its word for open"),
            ],
        },
        new("options", Map, "keys that a rig may give, which commands use in braces")
        {
            Item = new("option", Group, "") { Members = [new("help", Text, "") { Required = true }, new("default", Text, "")] },
        },
        Errors,
        Exchanges with { Name = "connect" },
        Exchanges with { Name = "read", Required = true },
        Exchanges with { Name = "set" },
        Exchanges with { Name = "start" },
        new("actions", Map, "named lists of commands, which a rig may choose as the safe state") { Item = Exchanges },
    ];
}
