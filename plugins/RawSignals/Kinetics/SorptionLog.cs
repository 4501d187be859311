using MathNet.Numerics.Statistics;

namespace PolySorb.RawSignals;

/// <summary>
/// A signal against time (s), in steps of pressure (MPa) or activity, with its bad readings set aside. A journal says where its
/// steps are; any other log is split at its plateaus.
/// </summary>
internal sealed class SorptionLog
{
    /// <summary>The most that a gauge may read in vacuum, in MPa, and a hygrometer in a dry stream.</summary>
    private const double HighestVacuum = 0.002,
        HighestDryActivity = 0.03;

    private readonly StepContext step;
    private readonly double[] weights;
    private readonly HashSet<int> setAside = [];
    private readonly double range;

    public SorptionLog(StepContext step, DataSet data, DataColumn signal, bool isOneStep = false)
    {
        this.step = step;
        var clock = data.Require(DataQuantities.Time);
        var gauge = FindLevels(data, signal);
        var zeroPoints = signal.Quantity == DataQuantities.Mass ? ZeroPoints.Find(data, clock) : null;
        var complete = TimeSeries.Rows(data, clock, zeroPoints?.WithoutGaps(signal) ?? signal, gauge);
        List<int> rows = [.. complete.Where(row => !double.IsNaN(signal.Values[row]))];
        TimeSeries.RequireEnough(data, rows);
        Level = gauge?.Quantity ?? DataQuantities.Pressure;
        Times = clock.At(rows);
        Values = signal.At(rows);
        var gaugeZero = step.Settings[GaugeZero]?.Quantity(Level.Unit) ?? 0;
        Levels = gauge is null ? new double[rows.Count] : Array.ConvertAll(Plateaus.Mended(gauge.At(rows)), level => level - gaugeZero);
        Temperatures = data.Find(DataQuantities.Temperature) is { } thermometer ? TimeSeries.WithoutGaps(thermometer.At(rows)) : null;

        var kinds = data.FindText("stepKind");
        var starts = kinds is null ? null : data.FindNumbers("stepStart", "s")?.At(rows);
        weights = (starts is null ? null : data.FindNumbers("readings", "")?.At(rows)) ?? [.. rows.Select(_ => 1.0)];
        List<Segment> segments;
        if (gauge is null || isOneStep)
            segments = [new Segment(0, rows.Count, Times[0], double.NaN)];
        else if (starts is null)
            segments = RawSignals.Segments.FromPlateaus(Times, Levels);
        else
            segments = RawSignals.Segments.FromJournal(starts, [.. rows.Select(row => kinds![row])], Levels);
        if (zeroPoints is not null)
            Notices.AddRange(zeroPoints.Subtract(Times, Values, segments));

        range = Glitches.Range(Values);
        foreach (var segment in segments)
        {
            var values = Values.AsSpan(segment.First..segment.End);
            setAside.UnionWith(Glitches.Spikes(values, 0.01 * SizeOf(values)).Select(i => segment.First + i));
        }

        var dryLevel = DryLevel(segments);
        Segments = segments.ConvertAll(segment => segment with { IsDry = !segment.IsRamp && segment.Level <= dryLevel });
    }

    public static Setting GaugeZero { get; } =
        new("gaugeZero", SettingKind.Any, "what the gauge reads in vacuum, or the hygrometer in a dry stream; it is subtracted");

    /// <summary>What its steps are steps of.</summary>
    public DataQuantity Level { get; }

    public double[] Times { get; }

    public double[] Values { get; }

    public double[] Levels { get; }

    /// <summary>In K; null where none were logged.</summary>
    public double[]? Temperatures { get; }

    public IReadOnlyList<Segment> Segments { get; }

    /// <summary>About how it was read.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>The rows of a segment that are not set aside.</summary>
    public IEnumerable<int> RowsOf(Segment segment) => segment.Rows.Where(row => !setAside.Contains(row));

    /// <summary>The mean of something over the last tenth of a segment's time.</summary>
    public double Settled(Segment segment, Func<int, double> value)
    {
        var rows = RowsOf(segment).ToList();
        var from = double.Lerp(Times[rows[0]], Times[rows[^1]], 0.9);
        var last = rows.FindAll(row => Times[row] >= from || row == rows[^1]);
        return last.Sum(row => weights[row] * value(row)) / last.Sum(row => weights[row]);
    }

    /// <summary>A segment, with the log's own values or corrected ones.</summary>
    public LoggedStep AsStep(Segment segment, double[] values)
    {
        var rows = RowsOf(segment).ToArray();
        var times = Array.ConvertAll(rows, row => Times[row]);
        var kept = Array.ConvertAll(rows, row => values[row]);
        var trace = Trace.Of(rows.Length, i => (times[i], kept[i]));
        var temperatures = Temperatures?[segment.First..segment.End];
        return new LoggedStep(
            trace.Count == rows.Length ? trace with { Weights = Array.ConvertAll(rows, row => weights[row]) } : trace,
            new Interval(segment.Start, Times[segment.First]),
            segment.IsDry ? 0 : Settled(segment, row => Levels[row]),
            Temperatures is null ? double.NaN : Settled(segment, row => Temperatures[row])
        )
        {
            SetAside = [.. segment.Rows.Where(setAside.Contains).Select(row => Times[row])],
            Jump = Glitches.Jump(times, kept, 0.05 * SizeOf(kept)),
            Temperatures = temperatures is null ? null : new Interval(temperatures.Quantile(0.02), temperatures.Quantile(0.98)),
        };
    }

    /// <summary>The pressure, unless it is the activity that changes, as in a stream of humid gas.</summary>
    private DataColumn? FindLevels(DataSet data, DataColumn signal)
    {
        static bool Changes(DataColumn? column) =>
            column?.Values.Where(double.IsFinite).ToArray() is [_, ..] values && Glitches.Range(values) > 0.1 * values.Median();

        var pressures = data.Find(DataQuantities.Pressure) is { } found && found.Heading != signal.Heading ? found : null;
        if (Changes(pressures))
            return pressures;
        try
        {
            return data.Find(DataQuantities.Activity) is { } activities && activities.Heading != signal.Heading && Changes(activities)
                ? activities
                : pressures;
        }
        catch (InputException error)
        {
            Notices.Add(Notice.Warning(NoticeCodes.Data, $"The log could not be split into steps of humidity: {error.Problems[0]}"));
            return pressures;
        }
    }

    /// <summary>What a glitch is measured against: the step's own change, or a share of the run's where it has little.</summary>
    private double SizeOf(ReadOnlySpan<double> values) => Math.Max(Glitches.Range(values), 0.1 * range);

    /// <summary>
    /// The highest level that is no gas at all. An opening step just above zero is one if the sample takes up nothing in it.
    /// </summary>
    private double DryLevel(List<Segment> segments)
    {
        var highest = Levels.Max();
        var zero = 1e-3 * highest;
        if (segments is not [{ IsRamp: false } first, ..] || first.Level <= zero)
            return zero;
        if (segments.Find(segment => segment.Level > 1.5 * first.Level) is not { } next)
            return zero;
        double End(Segment segment) => Settled(segment, row => Values[row]);
        var nextChange = Math.Abs(End(next) - End(first));
        var share = first.Level / next.Level;
        var gain = End(first) - Values[RowsOf(first).First()];
        if (gain > 0.1 * share * nextChange + 4 * Glitches.Noise(Values.AsSpan(..first.End)))
            return zero;

        // A first reading far from the stated dry mass holds a pan or a tare, and then nothing else can be the dry state.
        var isLow = first.Level <= Math.Max(0.01 * highest, Level == DataQuantities.Pressure ? HighestVacuum : HighestDryActivity);
        var hasPan = Math.Abs(End(first) - (step.Settings[KineticsStep.DryMass]?.Quantity("g") ?? End(first))) > nextChange;
        if (share > 0.25 || !(isLow || hasPan))
            return zero;

        var text =
            $"The log begins at {step.Format(Level.Name, Level.Unit, first.Level)}, and the sample is assumed to be dry there. "
            + "If that reading is only the gauge's zero offset, give it as 'gaugeZero'.";
        Notices.Add(share > 0.03 ? Notice.Warning(NoticeCodes.Assumed, text) : Notice.Note(NoticeCodes.Method, text));
        return 1.5 * first.Level;
    }
}
