using PolySorb.Data;
using PolySorb.Engine;

namespace PolySorb.Reporting;

/// <summary>The gist of a run, in about a screenful.</summary>
internal static class TerminalSummary
{
    private const int LineWidth = 110,
        CellWidth = 32,
        MostScalars = 20,
        MostNotices = 10,
        WholeTable = 5,
        RowsAtEachEnd = 2;
    private const string Indent = "  ";

    public static void WriteSteps(StudyResult result, TextWriter output)
    {
        if (result.Title is { } title)
            output.WriteLine(Terminal.Safe(title) + output.NewLine);
        foreach (var step in StepView.Of(result))
        {
            output.WriteLine(Terminal.Safe(step.Id == step.Run ? step.Id : $"{step.Id} ({step.Run})"));
            if (step.Scalars.Count > 0)
                WriteScalars(step, output);

            // Fitted values are the answer of a fit; its rows are the user's own data.
            if (step.Main.Columns.Count > 0 && !step.Scalars.Any(scalar => scalar.StdError is not null))
                WriteRows(step.Main, output);
        }
    }

    public static void WriteNotices(StudyResult result, TextWriter errors)
    {
        foreach (var remarks in Remark.Of(result).GroupBy(remark => WordFor(remark.Kind)))
        {
            var word = remarks.Key;
            foreach (var remark in remarks.Take(MostNotices))
                Terminal.Say(errors, $"{word}: {remark}");
            if (remarks.Count() > MostNotices)
                errors.WriteLine($"{word}: {NumberText.Count(remarks.Count() - MostNotices)} more in {ResultsFolder.LogName}");
        }
    }

    private static string WordFor(RemarkKind kind) =>
        kind switch
        {
            RemarkKind.Failure => "no solution",
            RemarkKind.Warning => "warning",
            _ => "note",
        };

    private static void WriteScalars(StepView step, TextWriter output)
    {
        var rows = step.ScalarsSideBySide().Select(ScalarRow).ToList();
        if (rows.Count > MostScalars)
            rows = [.. rows.Take(MostScalars), ["..."]];
        Terminal.Table(output, ["", .. step.Outcomes.Select(outcome => Cell(outcome.Model))], rows, Indent, column => column > 0);
        output.WriteLine();
    }

    private static string[] ScalarRow(ScalarView?[] scalars)
    {
        var first = scalars.First(scalar => scalar is not null)!;
        var values = scalars.Select(scalar =>
            scalar is null ? "" : Cell(scalar.Word ?? NumberText.WithError(scalar.Value, scalar.StdError))
        );
        return [first.Unit.Length == 0 ? first.Name : $"{first.Name} [{first.Unit}]", .. values];
    }

    private static void WriteRows(TableView table, TextWriter output)
    {
        var rows = new List<string[]>();
        foreach (var model in table.Models)
        {
            var columns = table.ColumnsOf(model);
            foreach (var row in TableView.Excerpt(model.Count, WholeTable, RowsAtEachEnd))
            {
                rows.Add(row is { } index ? [Cell(model.Model), .. columns.Select(column => Cell(column, index))] : ["..."]);
            }
        }

        string[] names = ["model", .. table.Columns.Select(column => Cell(column.Name))];
        string[] units = ["", .. table.Columns.Select(column => column.Unit.Length == 0 ? "" : $"[{column.Unit}]")];
        if (units.Any(unit => unit.Length > 0))
            rows.Insert(0, units);
        var shown = ColumnsThatFit([names, .. rows]);
        Terminal.Table(output, names[..shown], rows.Select(row => row.Take(shown).ToArray()), Indent, column => column > 0);
        if (shown < names.Length)
        {
            output.WriteLine(Indent + PlainText.Shortened($"also in the CSV file: {string.Join(", ", names[shown..])}", LineWidth));
        }

        output.WriteLine();
    }

    private static int ColumnsThatFit(string[][] lines)
    {
        var count = 0;
        var width = 0;
        while (count < lines[0].Length)
        {
            width += 2 + lines.Max(line => count < line.Length ? line[count].Length : 0);
            if (width > LineWidth)
                break;
            count++;
        }

        return count;
    }

    private static string Cell(ColumnView? column, int row) =>
        column is null ? ""
        : column.IsText ? Cell(column.Text(row) ?? "")
        : NumberText.Rounded(column.Number(row));

    private static string Cell(string text) => PlainText.Shortened(text, CellWidth);
}
