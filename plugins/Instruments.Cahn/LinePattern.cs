using System.Text.RegularExpressions;

namespace PolySorb.Instruments.Cahn;

/// <summary>The text of a line's numbers.</summary>
internal readonly record struct LineFields(string Value, string? Time, int Count);

/// <summary>The laboratory's regular expression, which must match a whole line.</summary>
internal sealed class LinePattern
{
    private static readonly TimeSpan MatchTimeout = TimeSpan.FromSeconds(1);
    private readonly Regex regex;
    private readonly int valueGroup;
    private readonly char mark;

    public LinePattern(SettingValue pattern, NumberFormat format)
    {
        (Text, mark) = (pattern.Text(), format.Mark);
        var expanded = Text.Replace("{value}", $"(?<value>{format.Pattern})", StringComparison.Ordinal)
            .Replace("{time}", $"(?<time>{format.Pattern})", StringComparison.Ordinal);
        try
        {
            _ = new Regex(expanded); // Alone, since the brackets around it could balance a stray pair.
            regex = new Regex($@"\A(?:{expanded})\z", RegexOptions.CultureInvariant, MatchTimeout);
        }
        catch (RegexParseException error)
        {
            throw pattern.Error($"this is not a regular expression ({error.Error})");
        }

        valueGroup = regex.GroupNumberFromName("value");
        if (valueGroup >= 0)
            return;

        // Group 0 is the whole line, so this is the only other group, if there is one.
        valueGroup = regex.GetGroupNumbers()[^1];
        if (valueGroup > 1 || HasTime)
            throw pattern.Error("it is not clear which group holds the reading; write {value} or (?<value>...) for it");
    }

    public string Text { get; }

    public bool HasTime => regex.GroupNumberFromName("time") >= 0;

    /// <summary>Null where the line does not match, with or without the spaces at its ends.</summary>
    public LineFields? Find(string line) => FindExactly(line) ?? FindExactly(line.Trim(' ', '\t'));

    private LineFields? FindExactly(string line)
    {
        try
        {
            var match = regex.Match(line);
            return match.Groups[valueGroup] is { Captures.Count: 1 } value && IsWholeNumber(line, value)
                ? new(value.Value, HasTime ? match.Groups["time"].Value : null, Count: 1)
                : null;
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }

    /// <summary>A loose pattern such as <c>.*{value}</c> would otherwise take the last digits of a number, or drop its sign.</summary>
    private bool IsWholeNumber(string line, Group value)
    {
        bool IsOfNumber(char character) => char.IsAsciiDigit(character) || character == mark;
        var before = line.AsSpan(0, value.Index);
        var after = line.AsSpan(value.Index + value.Length);
        return !(before is [.., var last] && !value.ValueSpan.StartsWith(' ') && IsOfNumber(last))
            && !before.TrimEnd(' ').EndsWith('-')
            && !(after is [var next, ..] && !value.ValueSpan.EndsWith(' ') && IsOfNumber(next));
    }
}
