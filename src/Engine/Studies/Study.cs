using System.Security.Cryptography;
using System.Text;
using PolySorb.Engine.Data;
using PolySorb.Engine.Json;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine;

/// <summary>A study that has been read and checked, ready to run.</summary>
public sealed class Study
{
    private readonly StudyDocument document;
    private readonly InputFile self;

    private Study(JsonValue root, string folder, InputFile self, PartCatalog catalog)
    {
        var problems = new Problems();
        (document, this.self) = (new StudyDocument(root, folder, catalog, problems), self);
        Warnings = StudyCheck.Check(document, problems);
        problems.ThrowIfAny();
    }

    /// <summary>What is odd but not wrong, such as a parameter that no step uses.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal IReadOnlyList<string> InputPaths => [.. document.Inputs.Select(input => input.FullPath)];

    /// <summary>Reads a study file and its data, and checks them without computing.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Study Load(string path, PartCatalog catalog) =>
        new(
            JsonFile.Read(path, path),
            Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".",
            UserFile.Fingerprint(path, Path.GetFileName(path)),
            catalog
        );

    /// <summary>Reads a study from text. Its paths are relative to the folder.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Study Parse(string json, PartCatalog catalog, string folder) =>
        new(
            JsonFile.Parse(json, "study"),
            folder,
            new InputFile("study", Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)))),
            catalog
        );

    /// <summary>Reads a study from text. Its paths are relative to the current folder.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Study Parse(string json, PartCatalog catalog) => Parse(json, catalog, ".");

    /// <summary>Runs every step. Nothing is written to disk.</summary>
    /// <exception cref="InputException">A problem with the input showed only once earlier steps had run.</exception>
    /// <exception cref="PluginException">A plugin's code failed.</exception>
    public StudyResult Run(IProgress<StudyProgress>? progress = null, CancellationToken cancellation = default) =>
        new StudyRun(document, progress, cancellation).Execute(self, Warnings);
}
