namespace PolySorb.Reporting;

/// <summary>The CSV files of a step. Each holds all of its models, one below the other.</summary>
internal static class StepCsv
{
    /// <summary>The main table or, for a step that gives only single values, those.</summary>
    public static OutputFile MainFile(StepView step, FileNames names, CancellationToken cancellation) =>
        HasOnlyScalars(step)
            ? Csv(names.Claim(step.Id, "csv"), csv => WriteScalars(step.Scalars, csv))
            : Csv(names.Claim(step.Id, "csv"), csv => WriteTable(step.Main, csv, cancellation));

    public static IEnumerable<OutputFile> FurtherFiles(StepView step, FileNames names, CancellationToken cancellation)
    {
        if (step.Scalars.Count > 0 && !HasOnlyScalars(step))
        {
            yield return Csv(names.Claim(step.Id, "scalars", "csv"), csv => WriteScalars(step.Scalars, csv));
        }

        foreach (var table in step.Tables)
        {
            yield return Csv(names.Claim(step.Id, table.Name, "csv"), csv => WriteTable(table, csv, cancellation));
        }
    }

    private static bool HasOnlyScalars(StepView step) => step.Main.Columns.Count == 0 && step.Scalars.Count > 0;

    private static OutputFile Csv(string name, Action<CsvLines> write) => OutputFile.OfText(name, text => write(new CsvLines(text)));

    private static void WriteTable(TableView table, CsvLines csv, CancellationToken cancellation)
    {
        var hasReasons = table.Models.Any(model => model.Reasons.Count > 0);
        csv.MarkEncodingFor(table.Models.SelectMany(TextsOf));
        csv.Text("model");
        foreach (var column in table.Columns)
            csv.Text(column.Heading);
        if (hasReasons)
            csv.Text("reason");
        csv.EndLine();
        foreach (var model in table.Models)
        {
            var columns = table.ColumnsOf(model);
            for (var row = 0; row < model.Count; row++)
            {
                cancellation.ThrowIfCancellationRequested();
                csv.Text(model.Model);
                foreach (var column in columns)
                {
                    if (column is { IsText: false })
                        csv.Number(column.Number(row));
                    else
                        csv.Text(column?.Text(row));
                }

                if (hasReasons)
                    csv.Text(model.Reason(row));
                csv.EndLine();
            }
        }
    }

    private static IEnumerable<string?> TextsOf(ModelRows model) =>
        model
            .Columns.Where(column => column.IsText)
            .SelectMany(column => Enumerable.Range(0, column.Length).Select(column.Text))
            .Concat(model.Columns.Select(column => column.Heading))
            .Concat(model.Reasons)
            .Append(model.Model);

    private static void WriteScalars(IReadOnlyList<ScalarView> scalars, CsvLines csv)
    {
        csv.MarkEncodingFor(scalars.Select(scalar => scalar.Model + scalar.Name + scalar.Unit + scalar.Word));
        foreach (var heading in "model name unit value stdError low95 high95".Split(' '))
            csv.Text(heading);
        csv.EndLine();
        foreach (var scalar in scalars)
        {
            csv.Text(scalar.Model);
            csv.Text(scalar.Name);
            csv.Text(scalar.Unit);
            if (scalar.Word is { } word)
                csv.Text(word);
            else
                csv.Number(scalar.Value);
            csv.Number(scalar.StdError ?? double.NaN);
            csv.Number(scalar.Interval95?.From ?? double.NaN);
            csv.Number(scalar.Interval95?.To ?? double.NaN);
            csv.EndLine();
        }
    }
}
