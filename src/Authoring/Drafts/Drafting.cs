using Newtonsoft.Json.Linq;
using PolySorb.Data;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Parameters;

namespace PolySorb.Authoring;

/// <summary>A user's file, read with what it leaves open settled, and the studies that could be written for it.</summary>
internal sealed class Drafting
{
    private const string Hint =
        "On the command line, 'polysorb inspect' shows how the file is read, and 'polysorb list models' shows the other models.";

    private readonly string path;
    private readonly PartCatalog catalog;
    private readonly CancellationToken cancellation;
    private readonly ColumnGuesses guesses;
    private readonly DraftData data;
    private readonly IEnumerable<Draft> drafts;
    private readonly JObject parameters;
    private bool isSampleKnown;

    public Drafting(string path, DraftHints hints, PartCatalog catalog, CancellationToken cancellation)
    {
        this.path = path;
        this.catalog = catalog;
        this.cancellation = cancellation;
        parameters = hints.Parameters;
        CheckQuantity(hints.Origin is null ? "--temperature" : "temperature", hints.Temperature, "K");
        CheckQuantity(hints.Origin is null ? "--thickness" : "thickness", hints.Thickness, "cm");
        var definition = hints.DataSet(path);
        var file = SurveyedFile.Read(catalog, definition, wantsSpectra: false);
        if (file.Tables.Count == 0)
        {
            throw Refusal.Of(
                file.CandidateSheets.Count == 0
                    ? $"{path}: this file contains no table"
                    : $"{path}: the data could be in any of the sheets {CellText.List(file.CandidateSheets)}; "
                        + "choose one (on the command line: --sheet)"
            );
        }

        if (file.Sheets.Count > 1 || file.Content?.Tables.Count > 1)
            definition["sheet"] = file.Tables[0].Data.Name;
        var library = new ParameterLibrary([.. catalog.Registry.Library]);
        var facts = Facts = new FileFacts(file.Tables[0].Table, file.Tables[0].Data.Names, path);
        guesses = new ColumnGuesses(definition, facts);
        Fact? Given(string? value, string option) =>
            value is null ? null : new Fact(value, hints.Origin ?? $"the option {option}") { IsGiven = true };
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
            isSampleKnown = sample is { HasGas: true, HasPolymer: true, HasTemperature: true };
            return (data, new Drafts(data, sample, hints).All());
        }

        (data, drafts) = Plan(guesses.AddSeries(file.Tables[0]));
        if (!drafts.Any() && guesses.AddByUnit(file.Tables[0]))
        {
            guesses.Notes.AddRange(data.Notes);
            (data, drafts) = Plan(hasChanged: true);
        }
    }

    /// <summary>What the file says of itself.</summary>
    public FileFacts Facts { get; }

    /// <summary>The table with the guesses about its columns.</summary>
    public TableSurvey Survey => data.Survey;

    public IEnumerable<string> Guesses => guesses.Notes.Concat(data.Notes).Distinct();

    /// <summary>The first that describes the data, or else the one that comes nearest.</summary>
    public Draft Best()
    {
        var refusal = new InputException([.. data.Survey.Problems, new InputProblem(default, $"{path}: {data.WhatIsLacking()}")]);
        var near = new List<(Draft Draft, double Aard)>();
        foreach (var draft in drafts)
        {
            try
            {
                var outcome = Read(draft).Run(null, cancellation);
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

    /// <summary>The drafts that suit the data; for an isotherm also one for each other preset and sorption model that does.</summary>
    public List<Draft> Choices()
    {
        var choices = new Problems().Try(drafts.ToList) ?? [];

        // A model of real substances must not be fitted to the placeholders that do a classic isotherm no harm.
        if (data.Amount is not null && isSampleKnown && choices.FindLast(draft => draft.Model is not null) is { } pattern)
            choices.AddRange(
                catalog.Registry.PartsOf(PartKind.Preset, PartKind.Sorption).Select(part => With(part, pattern)).OfType<Draft>()
            );
        var suits = Cores.Select(choices.Count, at => Suits(choices[at]), cancellation);

        // A part itself is better than a formula that stands in for it.
        var kinds = choices.Where((_, at) => suits[at]).GroupBy(draft => draft.Kind, StringComparer.OrdinalIgnoreCase);
        return [.. kinds.Select(same => same.MinBy(draft => draft.Model?.Name.Length)!)];
    }

    public StudyDraft Write(Draft draft, string folder, params IReadOnlyList<Draft> rivals)
    {
        draft.Assumed.AddRange([
            .. rivals.SelectMany(rival => rival.Assumed).Concat(guesses.Assumed).Concat(data.Assumed).Except(draft.Assumed),
        ]);
        List<string> notes = [.. draft.Notes.Concat(rivals.SelectMany(rival => rival.Notes)).Concat(Guesses).Distinct()];
        var definition = new JObject(data.Definition)
        {
            ["file"] = Path.GetRelativePath(Path.GetFullPath(Path.Combine(folder, ".")), Path.GetFullPath(path)).Replace('\\', '/'),
        };
        var text = (draft with { Rivals = rivals, Parameters = parameters }).Write(Path.GetFileName(path), definition, [.. notes, Hint]);
        return new StudyDraft(text, [$"The study is: {draft.Subject}.", .. notes]);
    }

    private static void CheckQuantity(string name, string? text, string unit)
    {
        if (text is not null && QuantityText.TryParse(text, unit, out _) is { } problem)
            throw Refusal.Of($"{name}: {problem}");
    }

    private Study Read(Draft draft) => Study.Parse((draft with { Parameters = parameters }).Write(path, data.Definition, []), catalog);

    /// <summary>A long table is only checked. Whether the polymer is a glass is the user's to judge.</summary>
    private bool Suits(Draft draft)
    {
        const int MostRowsTried = 100;
        bool IsWrong(Notice notice) => notice.Code != NoticeCodes.WrongState && draft.WrongWith.Contains(notice.Code);
        bool Fits(StudyResult trial) => !trial.HasFailures && !trial.Steps[0].Result.Notices.Any(IsWrong);
        try
        {
            var study = Read(draft);
            return data.Survey.Data.RowCount > MostRowsTried || Fits(study.Run(null, cancellation));
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>The same fit with another part. It varies those values of the pair that have no default, or only a guess for one.</summary>
    private Draft? With(Part part, Draft pattern)
    {
        var slots = new JObject { [PartKind.Of(part).Name] = part.Id };
        if (new Problems().Try(() => (Engine.Models.Model)catalog.ParseModel(slots.ToString())) is not { } model)
            return null;
        var open = model.Definition.Parameters.Where(each => each is { Scope: ParameterScope.Pair, Kind: ParameterKind.Number });
        var names = open.Where(each => part is PresetPart ? each.WarnsOnDefault : each.Default is null)
            .Select(each => each.Name)
            .Distinct();
        var pairs = pattern.Step["vary"]!
            .Select(address => address.ToString())
            .Select(address => address[..address.LastIndexOf('.')])
            .Distinct();
        var step = new JObject(pattern.Step)
        {
            ["vary"] = new JArray(model.Estimates is null ? from pair in pairs from name in names select $"{pair}.{name}" : []),
        };
        return pattern with
        {
            Subject = $"{part.Id} isotherm",
            Step = step,
            Model = (part.Id, slots),
            Notes = [],
            Assumed = [],
            Summary = part.Summary,
            WrongWith = part is PresetPart ? [] : [NoticeCodes.Condenses],
        };
    }
}
