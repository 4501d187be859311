using System.Collections.Concurrent;

namespace PolySorb;

/// <summary>Builds a result row by row. A row with no solution stays NaN, and keeps its reason.</summary>
/// <param name="step">The step that fills it.</param>
/// <param name="rows">How many there are.</param>
public sealed class ResultTable(StepContext step, int rows)
{
    private const int MostRowsReviewed = 200;

    private readonly Dictionary<string, double[]> numbers = [];
    private readonly ConcurrentBag<RowNotice> notices = [];

    /// <summary>The result, to add scalars and figures to.</summary>
    public StepResult Result { get; } = new();

    /// <summary>The numbers of a column that was added.</summary>
    public double[] this[string name] => numbers[name];

    /// <summary>Adds a column, and returns its numbers to be filled.</summary>
    public double[] Add(string name, string unit) => Add(new Column(name, unit, Blank(name)));

    /// <summary>Adds a column in which a row may have no value although it has a solution.</summary>
    public double[] AddOptional(string name, string unit) => Add(new Column(name, unit, Blank(name)) { MayBeMissing = true });

    /// <summary>Adds a column of standard errors.</summary>
    public double[] AddErrors(string name, string unit) =>
        Add(new Column(name, unit, Blank(name)) { IsDifference = true, MayBeMissing = true });

    /// <summary>Adds the column <c>name.gas</c> for each gas.</summary>
    public double[][] AddPerGas(string name, string unit, IEnumerable<string> gases) =>
        [.. gases.Select(gas => Add($"{name}.{gas}", unit))];

    /// <summary>Adds the columns of a selectivity.</summary>
    public RatioColumns AddRatios(string name, IReadOnlyList<string> gases) => new(this, name, gases);

    /// <summary>Adds a column of words.</summary>
    public string?[] AddText(string name)
    {
        var texts = new string?[rows];
        Result.Columns.Add(new Column(name, texts));
        return texts;
    }

    /// <summary>Checks that cost more than the row itself are made on all rows of a short table, and on a sample of a long one.</summary>
    public bool IsReviewed(int row) => !step.IsForBands && (row % (1 + rows / MostRowsReviewed) == 0 || row == rows - 1);

    /// <summary>Warns of a row. The same warning from many rows becomes one notice.</summary>
    public void Warn(int row, string code, string text) => notices.Add(new RowNotice(row, Notice.Warning(code, text)));

    /// <summary>Adds notices about a row, likewise.</summary>
    public void Notify(int row, IEnumerable<Notice> ofRow)
    {
        foreach (var notice in ofRow)
            notices.Add(new RowNotice(row, notice));
    }

    /// <summary>Adds what the sorption model says about a row's state, if that row is reviewed.</summary>
    public void Review(int row, ISorbedState state)
    {
        if (IsReviewed(row))
            Notify(row, state.Review());
    }

    /// <summary>Computes every row, on all cores. No row may depend on another.</summary>
    public StepResult Fill(Action<int> compute)
    {
        var failures = new ConcurrentBag<Failure>();
        void Try(int row)
        {
            try
            {
                compute(row);
            }
            catch (NoSolutionException error)
            {
                failures.Add(new Failure(row, error.Message));
            }
        }

        Cores.For(rows, Try, step.Cancellation, step.ReportProgress);
        foreach (var failure in failures.OrderBy(failure => failure.Row))
            Result.Failures.Add(failure);
        var inOrder = notices.OrderBy(entry => entry.Row).ThenBy(entry => entry.Notice.Text, StringComparer.Ordinal);
        foreach (var same in inOrder.GroupBy(entry => entry.Notice.MergeKey))
        {
            var worst = Notice.Worst(same.Select(entry => entry.Notice));
            Result.Notices.Add(worst with { Rows = [.. same.Select(entry => entry.Row).Distinct()] });
        }

        return Result;
    }

    private double[] Blank(string name)
    {
        var values = new double[rows];
        Array.Fill(values, double.NaN);
        return numbers[name] = values;
    }

    private double[] Add(Column column)
    {
        Result.Columns.Add(column);
        return numbers[column.Name];
    }

    private sealed record RowNotice(int Row, Notice Notice);
}
