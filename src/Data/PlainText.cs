using System.Text;

namespace PolySorb.Data;

/// <summary>Reduces users' text to one line of characters that do nothing but show.</summary>
internal static class PlainText
{
    private const char Escape = '\u001b',
        Bell = '\a',
        SequenceStart = '\u009b',
        StringEnd = '\u009c';

    /// <summary>Drops escape sequences and control characters; line breaks and tabs become spaces.</summary>
    public static string From(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var plain = new StringBuilder(text.Length);
        for (var at = 0; at < text.Length; at++)
        {
            var letter = text[at];
            if (letter is Escape or SequenceStart)
                at = EndOfSequence(text, at);
            else if (letter is '\n' or '\t' or '\u2028' or '\u2029')
                plain.Append(' ');
            else if (char.IsSurrogatePair(text, at))
                plain.Append(letter).Append(text[++at]);
            else if (IsShown(letter))
                plain.Append(letter);
        }

        return plain.ToString();
    }

    /// <summary>As <see cref="From"/>, cut to a length with an ellipsis.</summary>
    public static string Shortened(string text, int length)
    {
        text = From(text);
        return text.Length <= length ? text : From(text[..(length - 1)]) + "…";
    }

    /// <summary>As <see cref="From"/>, escaped for the content or a quoted attribute of HTML or SVG.</summary>
    public static string Markup(string text) => System.Security.SecurityElement.Escape(From(text));

    // The two ranges reverse the direction of what follows; the last two characters are not allowed in XML.
    private static bool IsShown(char letter) =>
        !char.IsControl(letter)
        && !char.IsSurrogate(letter)
        && letter is not (>= '\u202a' and <= '\u202e' or >= '\u2066' and <= '\u2069' or '\ufffe' or '\uffff');

    /// <summary>The index of the last character of the ECMA-48 sequence that starts here.</summary>
    private static int EndOfSequence(string text, int start)
    {
        var at = start + 1;
        if (at == text.Length)
            return start;
        if (text[start] == Escape && text[at] is ']' or 'P' or 'X' or '^' or '_')
        {
            var length = text.AsSpan(at).IndexOfAny(Bell, StringEnd, Escape);
            return length < 0 ? at : at + length - 1;
        }

        var hasParameters = text[start] == SequenceStart || text[at] == '[';
        if (hasParameters && text[start] == Escape)
            at++;
        while (at < text.Length && text[at] >= ' ' && text[at] <= (hasParameters ? '?' : '/'))
            at++;
        return at < text.Length && text[at] is >= '0' and <= '~' ? at : at - 1;
    }
}
