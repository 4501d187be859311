using System.CommandLine;
using Newtonsoft.Json.Linq;
using PolySorb.Engine;
using PolySorb.Reporting;
using static System.FormattableString;

namespace PolySorb.Host.Commands;

/// <summary><c>check</c>: the step of that name, for an equation of state with the library's substances.</summary>
internal static class CheckCommand
{
    public static Verb Create()
    {
        var eos = new Argument<string>("eos") { Description = "The id of an equation of state" };
        var mixing = new Option<string>("--mixing") { Description = "A mixing rule: its id, or the slot's JSON", HelpName = "RULE" };
        return new Verb(
            new Command("check", "Test an equation of state for thermodynamic consistency") { eos, mixing },
            (parsed, session) =>
            {
                var model = new JObject { ["eos"] = Slot(parsed.GetRequiredValue(eos)) };
                if (parsed.GetValue(mixing) is { } rule)
                    model["mixing"] = Slot(rule);
                var result = Run(model, session);
                if (result.Columns.Count == 0)
                    throw new NoSolutionException(result.Failures[0].Reason);

                string Cell(Column column, int row) => column.Texts?[row] ?? Invariant($"{column.Values[row]:G4}");
                List<string> Row(int row) => [.. result.Columns.Select(column => Cell(column, row))];
                var rows = Enumerable.Range(0, result.Columns[0].Length).Select(Row).ToList();
                Terminal.Table(session.Output, [.. result.Columns.Select(column => column.Name)], rows);
                foreach (var failure in result.Failures)
                    session.Complain(failure.Reason);
                session.Say(
                    result.Failures.Count == 0 ? $"All {rows.Count} checks pass." : $"{result.Failures.Count} of {rows.Count} checks fail."
                );
                return result.Failures.Count == 0 ? ExitStatus.Done : ExitStatus.OtherFailure;
            }
        );
    }

    /// <summary>An object goes in as it was typed, so that the study's reader reports what is wrong with it.</summary>
    private static JToken Slot(string text) => text.TrimStart().StartsWith('{') ? new JRaw(text) : text;

    private static StepResult Run(JObject model, Session session)
    {
        var study = new JObject
        {
            ["format"] = 1,
            ["models"] = new JObject { ["m"] = model },
            ["steps"] = new JArray(new JObject { ["run"] = "check" }),
        };
        try
        {
            return Study.Parse(study.ToString(), session.Catalog).Run(cancellation: session.Cancellation).Steps[0].Result;
        }
        catch (InputException error)
        {
            // The study is ours, so its lines would mean nothing to the user.
            throw new InputException(error.Problems.Select(problem => problem with { Location = default }));
        }
    }
}
