using MathNet.Numerics.Statistics;

namespace PolySorb.RawSignals;

/// <summary>Rows from First up to, but not including, End: a ramp, or a plateau that was stepped to at some time after Start (s).</summary>
internal sealed record Segment(int First, int End, double Start, bool IsRamp, bool IsVacuum);

/// <summary>
/// A balance's readings in s, g, MPa and K. A journal says where its steps are; any other log is split at its pressure's plateaus.
/// </summary>
internal sealed class BalanceLog
{
    private readonly double[] weights;

    public BalanceLog(StepContext step, DataSet data)
    {
        var clock = data.Require(DataQuantities.Time);
        var balance = data.Require(DataQuantities.Mass);
        var gauge = data.Require(DataQuantities.Pressure);
        var thermometer = data.Find(DataQuantities.Temperature);
        var rows = TimeSeries.Rows(data, clock, balance, gauge, thermometer);
        Times = clock.At(rows);
        Masses = balance.At(rows);
        Pressures = gauge.At(rows);
        Temperatures = thermometer?.At(rows)
            ?? [.. Enumerable.Repeat(data.Settings[CommonSettings.Temperature]?.Quantity("K") ?? step.Temperatures[0], rows.Count)];

        var kinds = data.FindText("stepKind");
        var starts = kinds is null ? null : data.FindNumbers("stepStart", "s")?.At(rows);
        weights = (starts is null ? null : data.FindNumbers("readings", "")?.At(rows)) ?? [.. rows.Select(_ => 1.0)];
        var vacuum = 1e-3 * Pressures.Max();
        Segments = starts is null ? FromPlateaus(vacuum) : FromJournal(starts, [.. rows.Select(row => kinds![row])], vacuum);
        if (Segments.Count == 0)
            throw data.Error("the log has no step at a steady pressure");
    }

    public double[] Times { get; }

    public double[] Masses { get; }

    public double[] Pressures { get; }

    public double[] Temperatures { get; }

    public IReadOnlyList<Segment> Segments { get; }

    /// <summary>A blank run's reading at each of its pressures, from its log or from a table of those.</summary>
    public static List<(double Pressure, double Mass)> EquilibriumMasses(StepContext step, DataSet data)
    {
        var pressures = data.Require(DataQuantities.Pressure);
        var masses = data.Require(DataQuantities.Mass);
        List<(double Pressure, double Mass)> points = data.Find(DataQuantities.Time) is null
            ? [.. data.CompleteRows(pressures, masses).Select(row => (pressures.Values[row], masses.Values[row]))]
            : new BalanceLog(step, data).SettledReadings();
        var spacing = 0.01 * points.Max(point => point.Pressure);
        var means = new List<(double Pressure, double Mass)>();
        foreach (var same in points.GroupBy(point => Math.Round(point.Pressure / spacing)))
            means.Add((same.Average(point => point.Pressure), same.Average(point => point.Mass)));
        means.Sort();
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
        var first = segment.First;
        var count = segment.End - segment.First;
        var trace = Trace.Of(count, i => (Times[first + i], masses[first + i]));
        return new LoggedStep(
            trace.Count == count ? trace with { Weights = weights[first..segment.End] } : trace,
            new Interval(segment.Start, Times[first]),
            segment.IsVacuum ? 0 : Settled(segment, row => Pressures[row]),
            Settled(segment, row => Temperatures[row])
        );
    }

    private List<(double Pressure, double Mass)> SettledReadings()
    {
        var readings = new List<(double, double)>();
        foreach (var segment in Segments.Where(segment => !segment.IsRamp))
            readings.Add((Settled(segment, row => Pressures[row]), Settled(segment, row => Masses[row])));
        return readings;
    }

    private List<Segment> FromPlateaus(double vacuum)
    {
        var segments = new List<Segment>();
        foreach (var plateau in PressureSteps.Find(Times, Pressures))
        {
            var start = Times[segments.Count == 0 ? plateau.First : segments[^1].End - 1];
            segments.Add(new Segment(plateau.First, plateau.End, start, IsRamp: false, IsVacuum: plateau.Pressure <= vacuum));
        }

        return segments;
    }

    private List<Segment> FromJournal(double[] starts, string[] kinds, double vacuum)
    {
        var segments = new List<Segment>();
        foreach (var rows in Enumerable.Range(0, starts.Length).GroupBy(row => starts[row]))
            segments.Add(JournalStep(rows.First(), rows.Last() + 1, rows.Key, kinds[rows.First()] == "ramp", vacuum));
        return segments;
    }

    /// <summary>A step's plateau begins once the pressure has made 99 % of its way.</summary>
    private Segment JournalStep(int first, int end, double start, bool isRamp, double vacuum)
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
