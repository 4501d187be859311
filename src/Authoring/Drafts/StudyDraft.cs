using PolySorb.Data;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Engine.Parameters;

namespace PolySorb.Authoring;

/// <summary>What a user says about a data file. Each is needed only where the file does not say.</summary>
public sealed record DraftHints
{
    /// <summary>Which sheet or table to read.</summary>
    public string? Sheet { get; init; }

    /// <summary>Which cells of the sheet to read, as B3:E20.</summary>
    public string? Range { get; init; }

    /// <summary>The polymer's name.</summary>
    public string? Polymer { get; init; }

    /// <summary>The gas's name.</summary>
    public string? Gas { get; init; }

    /// <summary>With its unit, as "35 degC".</summary>
    public string? Temperature { get; init; }

    /// <summary>Of a film, as "50 um".</summary>
    public string? Thickness { get; init; }
}

/// <summary>A study for a user's file: of several drafts, the first that runs and describes the data.</summary>
/// <param name="Text">The study's JSON.</param>
/// <param name="Notes">What the user must know about it.</param>
public sealed record StudyDraft(string Text, IReadOnlyList<string> Notes)
{
    /// <summary>Drafts the study. Nothing is written to disk.</summary>
    /// <param name="path">The data file.</param>
    /// <param name="folder">Where the study is to lie, which its path to the data starts from.</param>
    /// <param name="hints">What the user says about the file.</param>
    /// <param name="catalog">The models to try.</param>
    /// <param name="cancellation">Stops the trials.</param>
    /// <exception cref="InputException">No study can be drafted for it.</exception>
    public static StudyDraft For(
        string path,
        string folder,
        DraftHints hints,
        PartCatalog catalog,
        CancellationToken cancellation = default
    )
    {
        CheckQuantity("--temperature", hints.Temperature, "K");
        CheckQuantity("--thickness", hints.Thickness, "cm");
        var definition = SurveyedFile.Definition(path, hints.Sheet, hints.Range);
        var file = SurveyedFile.Read(catalog, definition, wantsSpectra: false);
        if (file.Tables.Count == 0)
        {
            throw Refusal.Of(
                file.CandidateSheets.Count == 0
                    ? $"{path}: this file holds no table"
                    : $"{path}: the data could be in any of the sheets {CellText.List(file.CandidateSheets)}; choose one with --sheet"
            );
        }

        if (file.Sheets.Count > 1 || file.Content?.Tables.Count > 1)
            definition["sheet"] = file.Tables[0].Data.Name;
        var library = new ParameterLibrary([.. catalog.Registry.Library]);
        var data = new DraftData(file.Tables[0], definition);
        var facts = new FileFacts(path, file, library.Names);
        static Fact? Given(string? value, string option) => value is null ? null : new Fact(value, option) { IsGiven = true };
        var sample = new DraftSample(
            data,
            library,
            Given(hints.Polymer, "--polymer") ?? facts.Polymer,
            Given(hints.Gas, "--gas") ?? facts.Gas,
            Given(hints.Temperature, "--temperature") ?? facts.Temperature
        );
        var draft = FirstThatWorks(new Drafts(data, sample, hints.Thickness).All(), path, data, catalog, cancellation);

        if (definition["columns"] is not null)
            draft.Assumed.Add("one of several possible columns");
        List<string> notes = [.. draft.Notes, .. data.Notes];
        definition["file"] = Path.GetRelativePath(Path.GetFullPath(Path.Combine(folder, ".")), Path.GetFullPath(path)).Replace('\\', '/');
        var hint = "'polysorb inspect' shows how the file is read, and 'polysorb list models' what else can be fitted.";
        return new StudyDraft(
            draft.Write(Path.GetFileName(path), definition, [.. notes, hint]),
            [$"The study is: {draft.Subject}.", .. notes]
        );
    }

    private static void CheckQuantity(string name, string? text, string unit)
    {
        if (text is not null && QuantityText.TryParse(text, unit, out _) is { } problem)
            throw Refusal.Of($"{name}: {problem}");
    }

    private static Draft FirstThatWorks(
        IEnumerable<Draft> drafts,
        string path,
        DraftData data,
        PartCatalog catalog,
        CancellationToken cancellation
    )
    {
        var cause =
            $"{path}: the columns {CellText.List(data.Survey.Data.Headings)} make no kind of data that a study can be drafted for. "
            + "'polysorb inspect' shows how they are read; in a study, \"columns\" names any others";
        var refusal = new InputException([.. data.Survey.Problems, new InputProblem(default, cause)]);
        foreach (var draft in drafts)
        {
            try
            {
                var result = Study.Parse(draft.Write(path, data.Definition, []), catalog).Run(null, cancellation);
                if (!result.HasFailures && draft.IsBorneOutBy(result.Steps[0].Result))
                    return draft;
                refusal = Refusal.Of(
                    $"{path}: {draft.Subject} gives no result: {result.Steps[0].Result.Failures.FirstOrDefault()?.Reason}"
                );
            }
            catch (InputException error)
            {
                refusal = error;
            }
        }

        throw refusal;
    }
}
