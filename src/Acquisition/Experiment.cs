using System.Globalization;
using PolySorb.Data.Journals;

namespace PolySorb.Acquisition;

/// <summary>Walks through a rig's programme, and decides when the run must stop. Its channels may call it from their own threads.</summary>
internal sealed class Experiment(Rig rig, JournalWriter journal, int firstStep, Action<string> notify, Action<string> warn)
{
    /// <summary>A step's record is the mean of so many last readings.</summary>
    private const int ReadingsRecorded = 10;

    private const int MostWarningsKept = 1000;

    private readonly Lock gate = new();
    private readonly TimeSpan longestFault = rig.LongestFault;
    private readonly Dictionary<string, Queue<double>> recent = [];
    private readonly List<string> warnings = [];
    private Steering? steering;

    /// <summary>From when the step's time counts; null while it waits for its valves or set points.</summary>
    private double? clockStart;
    private SteadyRate? rate;
    private volatile bool isOver;

    public JournalWriter Journal => journal;

    public List<Channel> Channels { get; } = [];

    public int StepIndex { get; private set; } = firstStep;

    public double Seconds { get; private set; }

    public double SecondsInStep => clockStart is { } start ? Seconds - start : 0;

    public bool IsOver => isOver;

    /// <summary>Why it ended before the programme did, or null.</summary>
    public string? StopReason { get; private set; }

    public IReadOnlyList<string> Warnings => warnings;

    private ProgrammeStep Step => rig.Programme[StepIndex];

    private string StepNumber => (StepIndex + 1).ToString(CultureInfo.InvariantCulture);

    public void Notify(string message)
    {
        journal.Add(new JournalEntry(EntryKind.Note, Seconds, "", message));
        notify(message);
    }

    /// <summary>For what makes the readings doubtful. It is told again when the journal is reduced.</summary>
    public void Warn(string trouble)
    {
        var message = $"in step {StepNumber}, {trouble}";
        journal.Add(new JournalEntry(EntryKind.Note, Seconds, JournalFormat.Warning, message));
        lock (warnings)
        {
            if (warnings.Count < MostWarningsKept)
                warnings.Add(message);
        }

        notify($"Warning: {message}.");
        warn(message);
    }

    public void Stop(string reason) => End(reason);

    public void Observe(InstrumentSetup instrument, double seconds, double value)
    {
        if (instrument.Limit?.Contains(value) == false)
            Stop($"{instrument.Title} reads {rig.Show(instrument, value)}, beyond the rig's limits");
        lock (gate)
        {
            steering?.Observe(instrument, seconds, value);
            if (rate?.Criterion.Instrument.Name == instrument.Name)
                rate.Add(seconds, value);
            if (!(seconds >= clockStart) || !recent.TryGetValue(instrument.Name, out var last))
                return;
            last.Enqueue(value);
            if (last.Count > ReadingsRecorded)
                last.Dequeue();
        }
    }

    public void Tick(TimeSpan now)
    {
        Seconds = now.TotalSeconds;
        if (journal.Failure is { } failure)
            Stop(failure);
        foreach (var channel in Channels)
        {
            if (now - channel.LastGood > longestFault + channel.Setup.Interval)
                Stop($"{channel.Setup.Title} keeps failing: {channel.LastFault ?? "it gives no readings"}");
        }

        // Nothing is set before every instrument has answered once.
        if (isOver || (steering is null && !Channels.TrueForAll(channel => channel.HasAnswered)))
            return;
        lock (gate)
        {
            if (steering is null)
            {
                steering = new Steering(rig, Channels);
                BeginStep();
            }
            else
                Advance(steering);
            if (steering.BrokenInterlock is { } broken && clockStart is not null)
                Stop($"the rig has {broken}");
            if (!isOver)
                steering.Aim(Step, SecondsInStep);
            if (clockStart is null && steering.IsReadyFor(Step))
                StartClock();
        }
    }

    /// <summary>Records how the run ended, and returns the instruments that could not be made safe.</summary>
    public IReadOnlyList<string> Conclude(SafeState safeState)
    {
        var dangers = safeState.Dangers();
        var text = string.Join("; ", dangers.Prepend(StopReason ?? "the programme is complete"));
        journal.Add(new JournalEntry(EntryKind.SafeState, Seconds, "", text));
        return dangers;
    }

    private void End(string? reason)
    {
        lock (gate)
        {
            if (isOver)
                return;
            StopReason = reason;
            isOver = true;
        }

        if (rig.Instruments.Any(instrument => instrument.Role.IsControlled()))
            notify($"Making safe, because {reason?.TrimEnd('.') ?? "the programme is complete"}. Please wait.");
    }

    private void Advance(Steering watched)
    {
        var isStepOver = clockStart is not null && (rate?.IsMet == true || SecondsInStep >= Step.Duration);
        foreach (var (text, stops) in watched.Troubles(Seconds, isStepOver))
            Missed(text, stops);
        if (isStepOver && rate is { IsMet: false, Criterion: { Range: not null, Instrument: var gauge } })
            Missed($"{gauge.Title} did not reach the value that 'until' waits for", rig.SetPoints.StopsWhenMissed);
        if (isStepOver && !isOver)
            EndStep();
    }

    private void Missed(string trouble, bool stops)
    {
        Warn(trouble);
        if (stops)
            Stop(trouble);
    }

    private void BeginStep()
    {
        clockStart = null;
        rate = null;
        recent.Clear();
        foreach (var (_, instrument) in Step.Records)
            recent[instrument.Name] = [];
        steering!.Begin(Step, Seconds);
        journal.Add(new JournalEntry(EntryKind.Step, Seconds, StepNumber, Step.Description));
        notify($"Step {StepNumber} of {rig.Programme.Count}: {Step.Description}");
    }

    private void StartClock()
    {
        clockStart = Seconds;
        rate = Step.Until is { } criterion ? new SteadyRate(criterion, Seconds) : null;
    }

    private void EndStep()
    {
        foreach (var (column, instrument) in Step.Records)
        {
            var mean = recent[instrument.Name].DefaultIfEmpty(double.NaN).Average();
            journal.Add(new JournalEntry(EntryKind.Point, Seconds, column, FormattableString.Invariant($"{mean:G12} {instrument.Unit}")));
        }

        var endedBy = rate switch
        {
            { IsMet: true, Criterion.Range: null } => "rate",
            { IsMet: true } => "value",
            _ => "time",
        };
        journal.Add(new JournalEntry(EntryKind.EndOfStep, Seconds, StepNumber, endedBy));
        if (rate is { IsMet: false, Criterion.Range: null })
            Notify($"Step {StepNumber} reached its time limit before the reading was steady.");
        if (StepIndex + 1 == rig.Programme.Count)
        {
            End(null);
            return;
        }

        StepIndex++;
        BeginStep();
    }
}
