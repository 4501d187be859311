namespace PolySorb.IsothermFiles.Aif;

[ExportPart]
public sealed class AifReader : FileReaderPart
{
    public override string Id => "aif";

    public override string Summary => "adsorption information files: a table for each branch of each isotherm (.aif)";

    /// <summary>A table may have a heading such as <c>data_id</c> or <c>_adsorp_pressure</c>, so a key alone is not enough.</summary>
    public override bool Recognizes(SourceFile file)
    {
        var (hasStructure, hasKey) = (false, false);
        foreach (var text in file.HeadText.AsSpan().EnumerateLines())
        {
            var line = text.Trim();
            hasStructure |= Begins(line, "data_") || Begins(line, "loop_");
            hasKey |=
                Begins(line, "_adsorp")
                || Begins(line, "_desorp_")
                || Begins(line, "_adsnt_")
                || Begins(line, "_audit_aif_")
                || Begins(line, "_exptl_adsorptive")
                || Begins(line, "_units_loading");
            if (hasStructure && hasKey)
                return true;
        }

        return false;
    }

    public override FileContent Read(SourceFile file)
    {
        var content = new IsothermContent(file);
        foreach (var block in AifParser.Parse(file, content.Warn))
            new AifIsotherm(file, block, content).Read();
        return content.Finish();
    }

    private static bool Begins(ReadOnlySpan<char> line, string start) => line.StartsWith(start, StringComparison.OrdinalIgnoreCase);
}
