using PolySorb.Data;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Engine.Parameters;

namespace PolySorb.Authoring;

/// <summary>A study for a user's file: of several drafts, the first that describes the data, or else the one that comes nearest.</summary>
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
        var definition = hints.DataSet(path);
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
        var facts = new FileFacts(file.Tables[0].Table, file.Tables[0].Data.Names, path);
        var guesses = new ColumnGuesses(definition, facts);
        static Fact? Given(string? value, string option) => value is null ? null : new Fact(value, option) { IsGiven = true };
        (DraftData Data, IEnumerable<Draft> Drafts) Plan(bool hasChanged)
        {
            if (hasChanged)
                file = SurveyedFile.Read(catalog, definition, wantsSpectra: false);
            var data = new DraftData(file.Tables[0], definition);
            var sample = new DraftSample(
                data,
                library,
                Given(hints.Polymer, "--polymer") ?? facts.Polymer,
                Given(hints.Gas, "--gas") ?? facts.Gas,
                Given(hints.Temperature, "--temperature") ?? facts.Temperature
            );
            return (data, new Drafts(data, sample, hints).All());
        }

        var (data, drafts) = Plan(guesses.AddSeries(file.Tables[0]));
        if (!drafts.Any() && guesses.AddByUnit(file.Tables[0]))
        {
            guesses.Notes.AddRange(data.Notes);
            (data, drafts) = Plan(hasChanged: true);
        }

        var draft = BestOf(drafts, path, data, catalog, cancellation);
        draft.Assumed.AddRange(guesses.Assumed.Concat(data.Assumed).Distinct());
        List<string> notes = [.. draft.Notes.Concat(guesses.Notes).Concat(data.Notes).Distinct()];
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

    private static Draft BestOf(
        IEnumerable<Draft> drafts,
        string path,
        DraftData data,
        PartCatalog catalog,
        CancellationToken cancellation
    )
    {
        var refusal = new InputException([.. data.Survey.Problems, new InputProblem(default, $"{path}: {data.WhatIsLacking()}")]);
        var near = new List<(Draft Draft, double Aard)>();
        foreach (var draft in drafts)
        {
            try
            {
                var outcome = Study.Parse(draft.Write(path, data.Definition, []), catalog).Run(null, cancellation);
                var result = outcome.Steps[0].Result;
                if (outcome.HasFailures)
                    refusal = Refusal.Of($"{path}: {draft.Subject} gives no result: {result.Failures.FirstOrDefault()?.Reason}");
                if (outcome.HasFailures || draft.IsRuledOutBy(result))
                    continue;
                if (Draft.AardOf(result) <= draft.WorstAard)
                    return draft;
                if (draft.IsFallback)
                    near.Add((draft, Draft.AardOf(result)));
            }
            catch (InputException error)
            {
                refusal = error;
            }
        }

        return near.Count > 0 ? near.MinBy(each => each.Aard).Draft : throw refusal;
    }
}
