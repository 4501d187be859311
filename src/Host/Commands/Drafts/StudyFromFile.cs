using System.CommandLine;
using PolySorb.Engine;
using PolySorb.Engine.Data;
using PolySorb.Engine.Json;
using PolySorb.Engine.Parameters;

namespace PolySorb.Host.Commands;

/// <summary><c>new study --from</c>: drafts studies for a user's file, and keeps the first that runs and describes the data.</summary>
internal sealed class StudyFromFile
{
    private readonly TableOptions table = new();
    private readonly Option<string> polymer = Stating("polymer", "NAME"),
        gas = Stating("gas", "NAME");
    private readonly Option<string> temperature = Stating("temperature", "\"35 degC\""),
        thickness = Stating("thickness", "\"50 um\"");

    public Option<string> From { get; } = new("--from") { Description = "For a study: a data file to write it for", HelpName = "FILE" };

    /// <summary>The options that only go with <see cref="From"/>.</summary>
    public IReadOnlyList<Option<string>> Details => [table.Sheet, table.Range, polymer, gas, temperature, thickness];

    /// <summary>The text of a study that is to lie in a folder, and what the user must know about it.</summary>
    public (string Text, IReadOnlyList<string> Notes) Compose(string folder, ParseResult parsed, Session session)
    {
        CheckQuantity(temperature, "K", parsed);
        CheckQuantity(thickness, "cm", parsed);
        var path = parsed.GetValue(From)!;
        var definition = table.Definition(path, parsed);
        var file = TableOptions.Read(definition, session, wantsSpectra: false);
        if (file.Tables.Count == 0)
        {
            throw Session.Refusal(
                file.CandidateSheets.Count == 0
                    ? $"{path}: this file holds no table"
                    : $"{path}: the data could be in any of the sheets {CellText.List(file.CandidateSheets)}; choose one with --sheet"
            );
        }

        if (file.Sheets.Count > 1 || file.Content?.Tables.Count > 1)
            definition["sheet"] = file.Tables[0].Data.Name;
        var library = new ParameterLibrary([.. session.Catalog.Library]);
        var (data, facts) = (new DraftData(file.Tables[0], definition), new FileFacts(path, file, library.Names));
        Fact? Given(Option<string> option) => parsed.GetValue(option) is { } value ? new Fact(value, option.Name) : null;
        var sample = new DraftSample(
            data,
            library,
            Given(polymer) ?? facts.Polymer,
            Given(gas) ?? facts.Gas,
            Given(temperature) ?? facts.Temperature
        );
        var draft = FirstThatWorks(new Drafts(data, sample, parsed.GetValue(thickness)).All(), path, data, session);

        if (definition["columns"] is not null)
            draft.Assumed.Add("one of several possible columns");
        List<string> notes = [.. draft.Notes, .. data.Notes];
        definition["file"] = Path.GetRelativePath(Path.GetFullPath(Path.Combine(folder, ".")), Path.GetFullPath(path)).Replace('\\', '/');
        var hint = "'polysorb inspect' shows how the file is read, and 'polysorb list models' what else can be fitted.";
        return (draft.Write(Path.GetFileName(path), definition, [.. notes, hint]), [$"The study is: {draft.Subject}.", .. notes]);
    }

    private static Option<string> Stating(string what, string form) =>
        new($"--{what}") { Description = $"With --from: the {what}, where the file does not say", HelpName = form };

    private static void CheckQuantity(Option<string> option, string unit, ParseResult parsed)
    {
        if (parsed.GetValue(option) is { } text && QuantityText.TryParse(text, unit, out _) is { } problem)
            throw Session.Refusal($"{option.Name}: {problem}");
    }

    private static Draft FirstThatWorks(IEnumerable<Draft> drafts, string path, DraftData data, Session session)
    {
        var cause =
            $"{path}: the columns {CellText.List(data.Survey.Data.Headings)} make no kind of data that a study can be drafted for. "
            + "'polysorb inspect' shows how they are read; in a study, \"columns\" names any others";
        var refusal = new InputException([.. data.Survey.Problems, new InputProblem(default, cause)]);
        foreach (var draft in drafts)
        {
            try
            {
                var result = Study.Parse(draft.Write(path, data.Definition, []), session.Catalog).Run(null, session.Cancellation);
                if (!result.HasFailures && draft.IsBorneOutBy(result.Steps[0].Result))
                    return draft;
                refusal = Session.Refusal(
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
