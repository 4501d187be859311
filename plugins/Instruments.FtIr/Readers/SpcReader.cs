namespace PolySorb.Instruments.FtIr.Readers;

[ExportPart]
public sealed class SpcReader : FileReaderPart
{
    public override string Id => "spc";

    public override string Summary => "a Galactic (GRAMS) SPC file with one spectrum or several (.spc)";

    /// <summary>
    /// The format's only mark is one byte, the letter K, L or M. Four zero bytes in a row rule out text in any encoding. A first
    /// byte that is a letter too, as in a workbook (PK), is an impossible set of flags.
    /// </summary>
    public override bool Recognizes(SourceFile file) =>
        file.Head is [var flags, SpcHeader.Current or SpcHeader.BigEndian or SpcHeader.Old, ..]
        && (flags & (SpcHeader.OwnXFlag | SpcHeader.StoredXFlag)) != SpcHeader.OwnXFlag
        && file.Head.TrimEnd((byte)0).IndexOf("\0\0\0\0"u8) is >= 0 and < 512;

    public override FileContent Read(SourceFile file) =>
        file.Head[1] == SpcHeader.BigEndian
            ? throw file.Error("this is a big-endian SPC file, which is not read; save it again on a PC, or as JCAMP-DX")
            : new SpcFile(file).Read();
}
