namespace PolySorb.IsothermFiles.Iga;

[ExportPart]
public sealed class IgaReader : FileReaderPart
{
    public override string Id => "hiden-iga";

    public override string Summary => "series data records of Hiden IGA balances: a table for each scan (.txt)";

    public override bool Recognizes(SourceFile file) => file.HeadText.Contains(IgaRecord.Banner, StringComparison.Ordinal);

    public override FileContent Read(SourceFile file)
    {
        var content = new IsothermContent(file);
        foreach (var record in IgaRecord.ReadAll(file))
            new IgaScan(file, record, content).Read();
        return content.Finish();
    }
}
