namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>One reading of a JCAMP-DX file: divides it into records and blocks.</summary>
internal sealed class JcampFile(SourceFile file)
{
    private const int DeepestNesting = 16,
        LongestLabel = 100;

    private readonly FileContent content = new();
    private readonly SpectrumLimits limits = new(file);
    private readonly Stack<JcampBlock> open = [];
    private readonly string text = file.ReadText();
    private string? leftOut;

    public static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line) =>
        (line.IndexOf("$$") is >= 0 and var comment ? line[..comment] : line).Trim();

    /// <summary>The label of the record that the line opens, in the form in which labels compare; null for any other line.</summary>
    public static string? Label(ReadOnlySpan<char> line, out ReadOnlySpan<char> value)
    {
        value = default;
        if (!line.StartsWith("##"))
            return null;
        var end = line.IndexOf('=') is >= 0 and var sign ? sign : line.Length;
        value = line[Math.Min(end + 1, line.Length)..].Trim();
        Span<char> label = stackalloc char[LongestLabel];
        var length = 0;
        foreach (var letter in line[2..Math.Min(end, LongestLabel)])
        {
            if (letter is not (' ' or '\t' or '-' or '_' or '/'))
                label[length++] = char.ToUpperInvariant(letter);
        }

        return label[..length].ToString();
    }

    public FileContent Read()
    {
        (string Label, JcampRecord Record)? last = null;
        var number = 0;
        foreach (var raw in text.AsSpan().EnumerateLines())
        {
            number++;
            if (Label(WithoutComment(raw), out var value) is not { } label)
                continue;
            text.AsSpan().Overlaps(raw, out var start);
            if (last is { } ended)
                Take(ended.Label, ended.Record with { Rest = ended.Record.Rest[..^(text.Length - start)] });
            last = (label, new JcampRecord(SpectrumLimits.Clipped(value), number, text.AsMemory(start + raw.Length)));
        }

        if (last is { } final)
            Take(final.Label, final.Record);
        RefuseOpenBlock();
        if (content.Spectra.Count == 0)
            throw file.Error(leftOut ?? "this JCAMP-DX file has no ##XYDATA=, ##XYPOINTS= or ##PEAK TABLE=");
        return content;
    }

    private void Take(string label, JcampRecord record)
    {
        if (label == "" || (label == "END" && open.Count == 0))
            return;
        if (open.Count == 0 || (label == "TITLE" && open.Peek().HasTitle))
        {
            if (open.Count == DeepestNesting)
                throw file.Error($"blocks are nested more than {DeepestNesting} deep; each needs its ##END=", record.Line);
            open.Push(new JcampBlock(file, record.Line));
        }

        if (label == "END")
            Close(open.Pop());
        else
            open.Peek().Add(label, record);
    }

    private void Close(JcampBlock block)
    {
        if (open.TryPeek(out var outer))
            outer.InnerBlocks++;
        else
            block.NoteIn(content);
        if (block.StatedBlocks > block.InnerBlocks)
            content.WarnOnce($"the block of line {block.Line} announces {block.StatedBlocks} blocks and holds {block.InnerBlocks}");
        if (block.Unsupported is { } reason)
            content.WarnOnce(leftOut = reason);
        if (block.Table is not null)
            content.Spectra.Add(new JcampSpectrum(block, content, limits).Read());
    }

    private void RefuseOpenBlock()
    {
        if (!open.TryPeek(out var block))
            return;

        // Some programs append records of their own, or leave the outer block open. Neither loses a point.
        var isOuter = open.Count == 1 && block.Table is null && content.Spectra.Count > 0;
        if (isOuter && !block.HasTitle)
            content.WarnOnce($"the records from line {block.Line} on belong to no block, and are left out");
        else if (isOuter && block.InnerBlocks > 0 && block.StatedBlocks == block.InnerBlocks)
            content.WarnOnce("the outer block has no ##END=, but holds all the blocks that it announces");
        else
            throw file.Error("the block that starts here has no ##END=; the file is cut off", block.Line);
    }
}
