namespace PolySorb.Instruments.FtIr.Readers;

[ExportPart]
public sealed class JcampReader : FileReaderPart
{
    public override string Id => "jcamp-dx";

    public override string Summary => "JCAMP-DX spectra, plain or compressed, in one block or several (.jdx, .dx, .jcm)";

    /// <summary>An ordinary table may start with a comment such as <c>## title = run 4</c>, so a label of the format must follow.</summary>
    public override bool Recognizes(SourceFile file)
    {
        var hasRecord = false;
        foreach (var text in file.HeadText.AsSpan().EnumerateLines())
        {
            var line = JcampFile.WithoutComment(text);
            if (line.IsEmpty)
                continue;
            if (!line.StartsWith("##") && !hasRecord)
                return false;
            hasRecord = true;
            if (JcampFile.Label(line, out _) is "JCAMPDX" or "XYDATA" or "XYPOINTS" or "PEAKTABLE")
                return true;
        }

        return false;
    }

    public override FileContent Read(SourceFile file) => new JcampFile(file).Read();
}
