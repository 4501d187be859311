using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using PolySorb.Data.Files;
using PolySorb.Data.Json;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine;

/// <summary>
/// How a study is read for an editor: where its files must lie, and what its models were asked for, even if it has problems.
/// </summary>
internal sealed record Review(Enclosure Enclosure)
{
    public Dictionary<ModelDefinition, HashSet<Address>> Consulted { get; } = [];
}

/// <summary>A study that has been read and checked, ready to run.</summary>
public sealed class Study
{
    private readonly StudyDocument document;
    private readonly InputFile self;
    private readonly PartCatalog catalog;
    private readonly IReadOnlyList<Notice> notices;
    private readonly string? fullPath;

    private Study(JsonValue root, string folder, InputFile self, string? fullPath, PartCatalog catalog, Review? review = null)
    {
        this.self = self;
        this.fullPath = fullPath;
        this.catalog = catalog;
        var problems = new Problems();
        document = catalog.Guarded(() => new StudyDocument(root, folder, catalog.Registry, problems, review?.Enclosure));
        notices = catalog.Guarded(() => StudyCheck.Check(document, problems, review?.Consulted ?? []));
        if (problems.Any && root.Doubt is { } doubt)
            problems.Add(new InputException(new InputLocation(root.Location.File), doubt));
        problems.ThrowIfAny();
    }

    /// <summary>What is odd but not wrong, such as a parameter that no step uses.</summary>
    public IReadOnlyList<string> Warnings => [.. notices.Select(notice => notice.Text)];

    /// <summary>Reads a study file and its data, and checks them without computing.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Study Load(string path, PartCatalog catalog) =>
        new(
            JsonFile.Read(path, path),
            Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".",
            new InputFile(Path.GetFileName(path), UserFile.Sha256(path, Path.GetFileName(path))),
            Path.GetFullPath(path),
            catalog
        );

    /// <summary>Reads a study from text. Its paths are relative to the folder.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Study Parse(string json, PartCatalog catalog, string folder) => Parse(json, "study", catalog, folder, null);

    /// <summary>Reads a study from text. Its paths are relative to the current folder.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Study Parse(string json, PartCatalog catalog) => Parse(json, catalog, ".");

    /// <summary>Runs every step. Nothing is written to disk.</summary>
    /// <exception cref="InputException">A problem with the input showed only once earlier steps had run.</exception>
    /// <exception cref="PluginException">A plugin's code failed.</exception>
    public StudyResult Run(IProgress<StudyProgress>? progress = null, CancellationToken cancellation = default)
    {
        void Report(string step, string model, double fraction) => progress?.Report(new StudyProgress(step, model, fraction));
        var run = new StudyRun(document, Report, cancellation);
        var outcomes = catalog.Guarded(() => run.Execute(notices));
        var provenance = new Provenance(
            typeof(Study).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "",
            catalog.Plugins,
            [self, .. document.Inputs.Select(input => new InputFile(input.Name, input.Sha256))],
            [.. document.Models.Select(model => Record(model, outcomes))]
        );
        var steps = outcomes.Select(outcome => new StepOutcome(outcome.Step.Id, outcome.Step.Part.Id, outcome.Model, outcome.Result));
        return new StudyResult(document.Root["title"]?.Text(), [.. steps], provenance, document.Units)
        {
            InputPaths = [.. document.Inputs.Select(input => input.FullPath).Prepend(fullPath).OfType<string>()],
            Run = run,
        };
    }

    internal static Study Parse(string json, string name, PartCatalog catalog, string folder, Review? review) =>
        new(
            JsonFile.Parse(json, name),
            folder,
            new InputFile(name, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)))),
            fullPath: null,
            catalog,
            review
        );

    private static ModelRecord Record(ModelDefinition model, IReadOnlyList<Outcome> outcomes)
    {
        // A step that reduces data runs for no model, but may name one.
        bool UsedIt(Outcome outcome) =>
            outcome.Step.Models is [null]
                ? outcome.Step.Json["model"] is { IsText: true } name && name.Text() == model.Name
                : outcome.Model == model.Name;
        var uses = outcomes
            .Where(UsedIt)
            .SelectMany(outcome => outcome.Usage.Values, (outcome, used) => new { Step = outcome.Step.Id, used.Address, used.Value });
        var parameters = new List<UsedParameter>();
        foreach (var same in uses.GroupBy(use => new { use.Address, use.Value.Source }))
        {
            var (address, value) = (same.Key.Address, same.First().Value);
            parameters.Add(
                new UsedParameter(address.ToString(), value.Declaration.Unit, value.Number, value.Source)
                {
                    Text = value.Text,
                    Help = value.Declaration.Help,
                    StdError = value.StdError,
                    Steps = [.. same.Select(use => use.Step)],
                }
            );
        }

        return new ModelRecord(model.Name, model.Slots.ToDictionary(slot => slot.Name, slot => slot.Part.Id), parameters);
    }
}
