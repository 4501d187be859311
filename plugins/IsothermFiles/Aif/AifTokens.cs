namespace PolySorb.IsothermFiles.Aif;

/// <summary>A word of the file. Quoting turns what would be a key or a keyword into a plain value.</summary>
internal readonly record struct AifToken(string Text, int Line, bool IsQuoted)
{
    public bool IsKey => !IsQuoted && Text[0] == '_';

    public bool IsLoop => !IsQuoted && Text.Is("loop_");

    public bool IsBlock => !IsQuoted && Text.Begins("data_");

    public bool IsValue => !IsKey && !IsLoop && !IsBlock;

    public bool IsMissing => Text is "" or "?" or "." || Text.Is("nan") || Text == "None";
}

/// <summary>Splits text by the rules of STAR, the syntax that AIF shares with CIF.</summary>
internal static class AifTokens
{
    public static IEnumerable<AifToken> Of(string text, SourceFile file)
    {
        using var lines = new StringReader(text);
        for (var number = 1; lines.ReadLine() is { } line; number++)
        {
            if (line.StartsWith(';'))
            {
                var (first, field) = (number, new List<string> { line[1..] });
                while (true)
                {
                    number++;
                    line = lines.ReadLine();
                    if (line is null)
                        throw file.Error("the text that begins here has no closing ';', so the file is cut off or damaged", first);
                    if (line.StartsWith(';'))
                        break;
                    field.Add(line);
                }

                yield return new AifToken(string.Join('\n', field).Trim(), first, IsQuoted: true);
                line = line[1..];
            }

            for (var at = 0; at < line.Length; at++)
            {
                if (IsSpace(line[at]))
                    continue;
                if (line[at] == '#')
                    break;
                var isQuoted = line[at] is '\'' or '"';
                var end = isQuoted ? ClosingQuote(line, at) : EndOfWord(line, at);
                if (end < 0)
                    throw file.Error($"the quotation {FileText.Quote(line[(at + 1)..])} is not closed", number);
                yield return new AifToken(isQuoted ? line[(at + 1)..end].Trim() : line[at..end], number, isQuoted);
                at = end;
            }
        }
    }

    /// <summary>Files that were joined end to end keep their byte-order marks.</summary>
    private static bool IsSpace(char letter) => char.IsWhiteSpace(letter) || letter is '\uFEFF' or '\u001A';

    private static int EndOfWord(string line, int at)
    {
        while (at < line.Length && !IsSpace(line[at]))
            at++;
        return at;
    }

    /// <summary>A quote closes only before a space, so <c>'O'Neil'</c> is one value.</summary>
    private static int ClosingQuote(string line, int opening)
    {
        for (var at = opening + 1; at < line.Length; at++)
        {
            if (line[at] == line[opening] && (at + 1 == line.Length || IsSpace(line[at + 1])))
                return at;
        }

        return -1;
    }
}
