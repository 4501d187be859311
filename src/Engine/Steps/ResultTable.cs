using System.Collections.Concurrent;

namespace PolySorb.Engine.Steps;

/// <summary>Builds a result row by row. A row with no solution stays null and keeps its reason.</summary>
internal sealed class ResultTable(int rows)
{
    private const int MostRowsReviewed = 200;
    private readonly ConcurrentBag<(int Row, string Text)> warnings = [];
    private bool isForBands;

    public StepResult Result { get; } = new();

    public double[] Add(string name, string unit) => Add(name, unit, isDifference: false);

    public double[] AddDifference(string name, string unit) => Add(name, unit, isDifference: true);

    public double[][] AddPerGas(string name, string unit, IEnumerable<string> gases) =>
        [.. gases.Select(gas => Add($"{name}.{gas}", unit))];

    public string?[] AddText(string name)
    {
        var texts = new string?[rows];
        Result.Columns.Add(new Column(name, texts));
        return texts;
    }

    /// <summary>Checks that cost more than the row itself are made on all rows of a short table, and on a sample of a long one.</summary>
    public bool IsReviewed(int row) => !isForBands && (row % (1 + rows / MostRowsReviewed) == 0 || row == rows - 1);

    /// <summary>The same warning from many rows is given once.</summary>
    public void Warn(int row, string? text)
    {
        if (text is not null)
            warnings.Add((row, text));
    }

    public StepResult Fill(StepContext step, Action<int> compute)
    {
        isForBands = step is Studies.StepScope { IsForBands: true };
        var failures = new ConcurrentBag<Failure>();
        Cores.For(
            rows,
            row =>
            {
                try
                {
                    compute(row);
                }
                catch (NoSolutionException error)
                {
                    failures.Add(new Failure(row, error.Message));
                }
            },
            step.Cancellation,
            step.ReportProgress
        );

        foreach (var failure in failures.OrderBy(failure => failure.Row))
            Result.Failures.Add(failure);
        foreach (var same in warnings.OrderBy(warning => warning).GroupBy(warning => warning.Text, warning => warning.Row + 1))
        {
            var (first, last) = (same.First(), same.Last());
            Result.Warnings.Add(
                rows == 1 ? same.Key
                : first == last ? $"{same.Key} (Row {first}.)"
                : $"{same.Key} (First in row {first}, last in row {last}.)"
            );
        }

        return Result;
    }

    private double[] Add(string name, string unit, bool isDifference)
    {
        var values = new double[rows];
        Array.Fill(values, double.NaN);
        Result.Columns.Add(new Column(name, unit, values) { IsDifference = isDifference });
        return values;
    }
}
