using System.Text.Json;

namespace PolySorb.IsothermFiles.Nist;

[ExportPart]
public sealed class IsodbReader : FileReaderPart
{
    public override string Id => "nist-isodb";

    public override string Summary => "an isotherm of NIST's adsorption database, of one gas or a mixture (.json)";

    public override bool Recognizes(SourceFile file) =>
        file.HeadText.TrimStart().StartsWith('{')
        && (
            file.HeadText.Contains("\"isotherm_data\"", StringComparison.Ordinal)
            || file.HeadText.Contains("\"adsorptionUnits\"", StringComparison.Ordinal)
        );

    public override FileContent Read(SourceFile file)
    {
        try
        {
            using var json = JsonDocument.Parse(
                file.ReadText(),
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return new IsodbIsotherm(file, json.RootElement).Read();
        }
        catch (JsonException error)
        {
            throw file.Error("this isotherm is not valid JSON; it may be cut short", (int)(error.LineNumber ?? -1) + 1);
        }
    }
}
