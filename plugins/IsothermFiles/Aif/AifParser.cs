using static System.FormattableString;

namespace PolySorb.IsothermFiles.Aif;

/// <summary>A table: its names in lower case, and its values row after row.</summary>
internal sealed record AifLoop(int Line, List<string> Names, List<AifToken> Values);

/// <summary>What follows one <c>data_</c> line. Keys are in lower case.</summary>
internal sealed record AifBlock(int Line, OrderedDictionary<string, AifToken> Keys, List<AifLoop> Loops)
{
    /// <summary>The value of the first of these keys that has one.</summary>
    public AifToken? Find(params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (Keys.TryGetValue(key, out var value) && !value.IsMissing)
                return value;
        }

        return null;
    }
}

/// <summary>Groups a file's words into blocks, keys and loops.</summary>
internal sealed class AifParser(SourceFile file, IEnumerator<AifToken> tokens)
{
    private const int LargestFile = 64 << 20;

    private AifToken? next;

    public static List<AifBlock> Parse(SourceFile file, Action<string> warn)
    {
        if (file.Length > LargestFile)
            throw file.Error(Invariant($"an AIF file may have {LargestFile >> 20} MB at most"));
        var text = file.ReadText();
        using var tokens = AifTokens.Of(text, file).GetEnumerator();
        var blocks = new AifParser(file, tokens).Blocks();
        if (text is [.., var last] && !char.IsWhiteSpace(last))
            warn("the last line has no line end; if the file was cut off, its last number may be incomplete");
        return blocks;
    }

    private List<AifBlock> Blocks()
    {
        List<AifBlock> blocks = [];
        for (Advance(); next is { } token;)
        {
            Advance();
            if (token.IsValue)
                throw file.Error($"{FileText.Quote(token.Text)} belongs to no key or loop; a comment begins with #", token.Line);
            if (token.IsBlock || blocks.Count == 0)
                blocks.Add(new AifBlock(token.Line, [], []));
            if (token.IsBlock)
                RestOfLine(token.Line);
            else if (token.IsLoop)
                blocks[^1].Loops.Add(Loop(token.Line));
            else
                AddKey(blocks[^1], token);
        }

        return blocks;
    }

    private void Advance() => next = tokens.MoveNext() ? tokens.Current : null;

    private List<string> RestOfLine(int line)
    {
        List<string> words = [];
        for (; next is { IsValue: true } word && word.Line == line; Advance())
            words.Add(word.Text);
        return words;
    }

    /// <summary>People forget the quotes around several words, so a value runs to the end of its line.</summary>
    private void AddKey(AifBlock block, AifToken key)
    {
        if (next is null)
            throw file.Error($"{FileText.Quote(key.Text)} has no value, so the file is cut off", key.Line);
        var line = next is { IsValue: true } first ? first.Line : key.Line;
        var (name, value) = (key.Text.ToLowerInvariant(), new AifToken(string.Join(' ', RestOfLine(line)), line, IsQuoted: true));
        if (!block.Keys.TryAdd(name, value) && block.Keys[name].Text != value.Text)
            throw file.Error(
                Invariant($"{FileText.Quote(key.Text)} already has a different value in line {block.Keys[name].Line}"),
                key.Line
            );
    }

    private AifLoop Loop(int line)
    {
        var loop = new AifLoop(line, [], []);
        for (; next is { IsKey: true } name; Advance())
            loop.Names.Add(name.Text.ToLowerInvariant());
        for (; next is { IsValue: true } value; Advance())
            loop.Values.Add(value);
        if (loop.Names.Count == 0)
            throw file.Error("this loop names no column, so the file is cut off or damaged", line);
        if (loop.Names.Distinct().Count() < loop.Names.Count)
            throw file.Error("this loop names a column twice", line);
        return loop;
    }
}
