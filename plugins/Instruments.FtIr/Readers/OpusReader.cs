namespace PolySorb.Instruments.FtIr.Readers;

[ExportPart]
public sealed class OpusReader : FileReaderPart
{
    public override string Id => "opus";

    public override string Summary => "a Bruker OPUS file (.0, .1, ...); its result comes first, then single beams and interferograms";

    public override bool Recognizes(SourceFile file) => file.Head is [0x0A, 0x0A, 0xFE, 0xFE, ..];

    public override FileContent Read(SourceFile file) => new OpusFile(file).Read();
}
