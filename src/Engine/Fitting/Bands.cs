using PolySorb.Engine.Models;

namespace PolySorb.Engine.Fitting;

/// <summary>A step's results for each member of an ensemble, in its order; null for a member that gave none.</summary>
internal sealed record Repeats(Ensemble Ensemble, StepResult?[] Runs);

/// <summary>Gives a result its 95 % bands, by running the same step for each member of an ensemble.</summary>
internal sealed class Bands(Ensemble ensemble, StepResult?[] runs)
{
    private const int MostRowsTimesRuns = 1_000_000;

    private readonly StepResult?[] nudged = runs[..ensemble.Nudged.Count],
        resampled = runs[ensemble.Nudged.Count..];

    public static Setting Setting { get; } =
        new("confidenceBands", SettingKind.Flag, "false leaves out the 95 % bands that follow from earlier fits");

    /// <summary>The run is given a member's index and its model. Returns the repeats, for later steps that read this result.</summary>
    public static Repeats Add(
        StepResult result,
        Ensemble ensemble,
        Func<int, Model, StepResult> run,
        bool inParallel,
        CancellationToken cancellation
    )
    {
        List<Model> members = [.. ensemble.Nudged, .. ensemble.Resampled.Take(Ensemble.MostResamplesUsed)];
        var runs = new StepResult?[members.Count];
        var rows = result.Columns.Count == 0 ? 1 : result.Columns[0].Length;
        if ((long)rows * members.Count > MostRowsTimesRuns)
        {
            var limit = MostRowsTimesRuns / members.Count;
            result.Warn(NoticeCodes.LeftOut, $"The table has no 95 % bands: with these fits they are given for at most {limit} rows.");
            return new Repeats(ensemble, runs);
        }

        void Repeat(int k) => runs[k] = Try(() => run(k, members[k]));
        if (inParallel)
            Cores.For(members.Count, Repeat, cancellation);
        for (var k = 0; !inParallel && k < members.Count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            Repeat(k);
        }

        var bands = new Bands(ensemble, runs);
        if (!bands.AreEnough(result))
            result.Warn(
                NoticeCodes.LeftOut,
                "There are no 95 % bands, because this step fails or gives different rows when the fitted values change slightly."
            );
        bands.AddToColumns(result);
        bands.AddToScalars(result);
        bands.AddToFigures(result);
        return new Repeats(ensemble, runs);
    }

    private bool AreEnough(StepResult result)
    {
        bool IsTwin(StepResult? run) => run is not null && run.Columns.FirstOrDefault()?.Length == result.Columns.FirstOrDefault()?.Length;
        return nudged.All(IsTwin) && resampled.Count(IsTwin) >= Ensemble.LeastSolvedShare * resampled.Length;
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
            if (Band(column.Values, other => other.Columns.FirstOrDefault(twin => twin.Name == column.Name)?.Values) is not { } band)
                continue;
            var after = result.Columns.IndexOf(column) + 1;
            result.Columns.Insert(after, new Column($"{column.Name}.high95", column.Unit, band.High) { Quantity = column.Quantity });
            result.Columns.Insert(after, new Column($"{column.Name}.low95", column.Unit, band.Low) { Quantity = column.Quantity });
        }
    }

    private void AddToScalars(StepResult result)
    {
        foreach (var (index, scalar) in result.Scalars.Index().ToList())
        {
            double[] TwinIn(StepResult other) => [other.Scalars.FirstOrDefault(twin => twin.Name == scalar.Name)?.Value ?? double.NaN];
            if (Band([scalar.Value], TwinIn) is not { } band)
                continue;

            // An interval that the step found itself is independent of the inherited one.
            var own = scalar.Interval95 ?? new Interval(scalar.Value, scalar.Value);
            var below = double.Hypot(scalar.Value - band.Low[0], scalar.Value - own.From);
            var above = double.Hypot(band.High[0] - scalar.Value, own.To - scalar.Value);
            result.Scalars[index] = scalar with { Interval95 = new Interval(scalar.Value - below, scalar.Value + above) };
        }
    }

    private void AddToFigures(StepResult result)
    {
        foreach (var (index, figure) in result.Figures.Index().ToList())
            result.Figures[index] = figure with { Series = [.. figure.Series.Select((series, k) => Banded(series, figure.Id, k))] };
    }

    private Series Banded(Series series, string figureId, int place)
    {
        IReadOnlyList<double>? TwinIn(StepResult other)
        {
            var twin = other.Figures.FirstOrDefault(figure => figure.Id == figureId)?.Series.ElementAtOrDefault(place);
            return twin is not null && twin.X.SequenceEqual(series.X) ? twin.Y : null;
        }

        return series.Style == SeriesStyle.Line && Band(series.Y, TwinIn) is { } band
            ? series with
            {
                Low = band.Low,
                High = band.High,
            }
            : series;
    }

    /// <summary>Null where the values do not depend on the fitted parameters.</summary>
    private (double[] Low, double[] High)? Band(IReadOnlyList<double> values, Func<StepResult, IReadOnlyList<double>?> twinIn)
    {
        IReadOnlyList<double>?[] Twins(StepResult?[] runs) =>
            Array.ConvertAll(runs, run => run is not null && twinIn(run) is { } twin && twin.Count == values.Count ? twin : null);
        var ofNudged = Twins(nudged);
        var ofResampled = Twins(resampled);
        var isLogarithmic = ensemble.IsLogarithmic && !values.Any(value => value < 0);
        Interval Of(double value, int row)
        {
            var inLogarithms = isLogarithmic && value > 0;
            double Scaled(IReadOnlyList<double>? twin) => inLogarithms ? Math.Log(twin?[row] ?? double.NaN) : twin?[row] ?? double.NaN;
            var band = ensemble.Interval95(Scaled(values), Array.ConvertAll(ofNudged, Scaled), Array.ConvertAll(ofResampled, Scaled));
            return inLogarithms ? new Interval(Math.Exp(band.From), Math.Exp(band.To)) : band;
        }

        var intervals = values.Select(Of).ToList();
        return intervals.Where((interval, row) => interval.To - interval.From > 1e-9 * Math.Abs(values[row])).Any()
            ? ([.. intervals.Select(interval => interval.From)], [.. intervals.Select(interval => interval.To)])
            : null;
    }
}
