namespace PolySorb.Instruments.FtIr.Readers;

[ExportPart]
public sealed class TwoColumnReader : FileReaderPart
{
    public override string Id => "two-column";

    public override string Summary => "a spectrum as text with one point per line, x then y (.csv, .dpt, .txt)";

    public override bool IsFallback => true;

    public override bool Recognizes(SourceFile file)
    {
        if (file.HeadText.Contains('\0', StringComparison.Ordinal))
            return false;
        var hasText = false;
        foreach (var line in file.HeadText.AsSpan().EnumerateLines())
        {
            if (TwoColumnRow.IsBlankOrComment(line))
                continue;
            if (TwoColumnRow.StartsLikeNumber(line) || TwoColumnRow.SeparatorOf(line) is not null)
                return true;
            hasText = true;
        }

        // Comments may fill the whole head.
        return !hasText && file.Length > file.Head.Length;
    }

    public override FileContent Read(SourceFile file) => new TwoColumnText(file).Read();
}
