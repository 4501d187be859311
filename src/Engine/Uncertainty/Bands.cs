using PolySorb.Engine.Models;

namespace PolySorb.Engine.Uncertainty;

/// <summary>Gives a prediction its 95 % bands, by running the same step for each member of the model's ensemble.</summary>
internal sealed class Bands
{
    private const int MostResamplesUsed = 400,
        MostRowsTimesRuns = 1_000_000;

    private readonly Ensemble ensemble;
    private readonly StepResult?[] nudged,
        resampled;

    private Bands(Ensemble ensemble, StepResult?[] runs) =>
        (this.ensemble, nudged, resampled) = (ensemble, runs[..ensemble.Nudged.Count], runs[ensemble.Nudged.Count..]);

    public static Setting Setting { get; } =
        new("confidenceBands", SettingKind.Flag, "false leaves out the 95 % bands that follow from earlier fits");

    public static void Add(StepResult result, Ensemble ensemble, Func<Model, StepResult> run, CancellationToken cancellation)
    {
        List<Model> members = [.. ensemble.Nudged, .. ensemble.Resampled.Take(MostResamplesUsed)];
        if (result.Columns is not [var first, ..])
            return;
        if ((long)first.Length * members.Count > MostRowsTimesRuns)
        {
            result.Warnings.Add(
                $"The table has no 95 % bands: with these fits they are given for at most {MostRowsTimesRuns / members.Count} rows."
            );
            return;
        }

        var runs = Cores.Select(members.Count, k => Try(() => run(members[k])), cancellation);
        var bands = new Bands(ensemble, runs);
        bands.AddToColumns(result);
        bands.AddToScalars(result);
        bands.AddToFigures(result);
    }

    private static StepResult? Try(Func<StepResult> run)
    {
        try
        {
            return run();
        }
        catch (Exception error) when (error is NoSolutionException or InputException)
        {
            return null;
        }
    }

    private void AddToColumns(StepResult result)
    {
        foreach (var column in result.Columns.Where(column => column.Texts is null).ToList())
        {
            if (Band(column.Values, other => other.Columns.FirstOrDefault(twin => twin.Name == column.Name)?.Values) is not var (low, high))
                continue;
            var after = result.Columns.IndexOf(column) + 1;
            result.Columns.Insert(after, new Column($"{column.Name}.high95", column.Unit, high));
            result.Columns.Insert(after, new Column($"{column.Name}.low95", column.Unit, low));
        }
    }

    private void AddToScalars(StepResult result)
    {
        foreach (var (index, scalar) in result.Scalars.Index().ToList())
        {
            if (
                Band([scalar.Value], other => [other.Scalars.FirstOrDefault(twin => twin.Name == scalar.Name)?.Value ?? double.NaN])
                is var (low, high)
            )
                result.Scalars[index] = scalar with { Interval95 = new Interval(low[0], high[0]) };
        }
    }

    private void AddToFigures(StepResult result)
    {
        foreach (var (index, figure) in result.Figures.Index().ToList())
        {
            Series Banded(Series series, int k) =>
                series.Style == SeriesStyle.Line
                && Band(series.Y, other => Twin(other, k) is { } twin && twin.X.SequenceEqual(series.X) ? twin.Y : null) is var (low, high)
                    ? series with
                    {
                        Low = low,
                        High = high,
                    }
                    : series;
            Series? Twin(StepResult other, int k) =>
                other.Figures.FirstOrDefault(twin => twin.Id == figure.Id)?.Series.ElementAtOrDefault(k);
            result.Figures[index] = figure with { Series = [.. figure.Series.Select(Banded)] };
        }
    }

    /// <summary>Null where the values do not depend on the fitted parameters.</summary>
    private (double[] Low, double[] High)? Band(IReadOnlyList<double> values, Func<StepResult, IReadOnlyList<double>?> twinIn)
    {
        IReadOnlyList<double>?[] Twins(StepResult?[] runs) =>
            Array.ConvertAll(runs, run => run is not null && twinIn(run) is { } twin && twin.Count == values.Count ? twin : null);
        var (ofNudged, ofResampled) = (Twins(nudged), Twins(resampled));
        var intervals = values
            .Select(
                (value, row) =>
                    ensemble.Interval95(
                        value,
                        ofNudged.Select(twin => twin?[row] ?? double.NaN),
                        Array.ConvertAll(ofResampled, twin => twin?[row] ?? double.NaN)
                    )
            )
            .ToList();
        return intervals.Where((interval, row) => interval.To - interval.From > 1e-9 * Math.Abs(values[row])).Any()
            ? ([.. intervals.Select(interval => interval.From)], [.. intervals.Select(interval => interval.To)])
            : null;
    }
}
