using MathNet.Numerics.Statistics;
using PolySorb.Engine.Data;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Kinetics;

/// <summary>Rows from First up to, but not including, End: a ramp, or a plateau that was stepped to at some time after Start (s).</summary>
internal sealed record Segment(int First, int End, double Start, bool IsRamp, bool IsVacuum);

/// <summary>A balance's readings in s, g, MPa and K. A journal says where its steps are; any other log is split at its pressure's plateaus.</summary>
internal sealed class BalanceLog
{
    private readonly double[] weights;

    public BalanceLog(StepScope step, DataSet data)
    {
        var (times, masses, pressures) = (
            data.Require(DataQuantities.Time),
            data.Require(DataQuantities.Mass),
            data.Require(DataQuantities.Pressure)
        );
        var temperatures = data.Find(DataQuantities.Temperature);
        var rows = TimeSeries.Rows(data, times, masses, pressures, temperatures);
        var stated = temperatures is not null
            ? 0
            : (step.Study.DefinitionOf(data.Name)[StudySettings.Temperature]?.Quantity("K") ?? step.Temperatures[0]);
        (Times, Masses, Pressures, Temperatures) = (
            times.At(rows),
            masses.At(rows),
            pressures.At(rows),
            temperatures?.At(rows) ?? [.. rows.Select(_ => stated)]
        );

        var (starts, kinds) = (
            data.FindText("stepKind") is null ? null : DataSetReader.Numbers(data, "stepStart", "s")?.At(rows),
            data.FindText("stepKind")
        );
        weights = (starts is null ? null : DataSetReader.Numbers(data, "readings", "")?.At(rows)) ?? [.. rows.Select(_ => 1.0)];
        var vacuum = 1e-3 * Pressures.Max();
        var found = starts is null
            ? PressureSteps.Find(Times, Pressures) is var plateaus
                ? plateaus.Select(
                    (plateau, k) =>
                        new Segment(
                            plateau.First,
                            plateau.End,
                            Times[k == 0 ? plateau.First : plateaus[k - 1].End - 1],
                            false,
                            plateau.Pressure <= vacuum
                        )
                )
                : []
            : Enumerable
                .Range(0, rows.Count)
                .GroupBy(row => starts[row])
                .Select(same => FromJournal(same.First(), same.Last() + 1, same.Key, kinds![rows[same.First()]] == "ramp", vacuum));
        Segments = [.. found];
        if (Segments.Count == 0)
            throw data.Error("the log has no step at a steady pressure");
    }

    public double[] Times { get; }

    public double[] Masses { get; }

    public double[] Pressures { get; }

    public double[] Temperatures { get; }

    public IReadOnlyList<Segment> Segments { get; }

    /// <summary>A blank run's reading at each of its pressures, from its log or from a table of those.</summary>
    public static List<(double Pressure, double Mass)> EquilibriumMasses(StepScope step, DataSet data)
    {
        var (pressures, masses) = (data.Require(DataQuantities.Pressure), data.Require(DataQuantities.Mass));
        var points =
            data.Find(DataQuantities.Time) is not null && new BalanceLog(step, data) is var log
                ? log
                    .Segments.Where(segment => !segment.IsRamp)
                    .Select(segment => (log.Settled(segment, row => log.Pressures[row]), log.Settled(segment, row => log.Masses[row])))
                : data.CompleteRows(pressures, masses).Select(row => (pressures.Values[row], masses.Values[row]));
        var spacing = 0.01 * points.Max(point => point.Item1);
        var means = points
            .GroupBy(point => Math.Round(point.Item1 / spacing))
            .Select(same => (same.Average(point => point.Item1), same.Average(point => point.Item2)))
            .Order()
            .ToList();
        return means.Count >= 2 ? means : throw data.Error("a blank run needs at least two pressures");
    }

    /// <summary>The mean of something over the last tenth of a segment's time.</summary>
    public double Settled(Segment segment, Func<int, double> value)
    {
        var last = Enumerable
            .Range(segment.First, segment.End - segment.First)
            .Where(row => Times[row] >= double.Lerp(Times[segment.First], Times[segment.End - 1], 0.9))
            .ToList();
        return last.Sum(row => weights[row] * value(row)) / last.Sum(row => weights[row]);
    }

    /// <summary>In g/s, if the sample is equally dry before and after the run.</summary>
    public double DriftInVacuum(SettingValue asker)
    {
        if (
            Segments.TakeWhile(segment => segment.IsVacuum).LastOrDefault() is not { } before
            || Segments[^1] is not { IsVacuum: true } after
            || before == after
        )
            throw asker.Error("to take the drift from vacuum, the run must begin and end with a step in vacuum");
        double Change(double[] values) => Settled(after, row => values[row]) - Settled(before, row => values[row]);
        return Change(Masses) / Change(Times);
    }

    public LoggedStep AsStep(Segment segment, double[] masses)
    {
        var (first, count) = (segment.First, segment.End - segment.First);
        var trace = Trace.Of(count, i => (Times[first + i], masses[first + i]));
        return new LoggedStep(
            trace.Count == count ? trace with { Weights = weights[first..segment.End] } : trace,
            new Interval(segment.Start, Times[first]),
            segment.IsVacuum ? 0 : Settled(segment, row => Pressures[row]),
            Settled(segment, row => Temperatures[row])
        );
    }

    /// <summary>A step's plateau begins once the pressure has made 99 % of its way.</summary>
    private Segment FromJournal(int first, int end, double start, bool isRamp, double vacuum)
    {
        var level = Pressures[((first + end) / 2)..end].Median();
        var reach =
            0.01 * Math.Abs(level - Pressures[Math.Max(0, first - 1)])
            + 3 * Pressures[((first + end) / 2)..end].Select(pressure => Math.Abs(pressure - level)).Median();
        var arrived = isRamp
            ? first
            : Enumerable.Range(first, end - first).First(row => Math.Abs(Pressures[row] - level) <= reach || row == end - 1);
        return new Segment(arrived, end, start, isRamp, !isRamp && level <= vacuum);
    }
}
