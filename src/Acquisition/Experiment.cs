using System.Globalization;
using PolySorb.Data.Journals;

namespace PolySorb.Acquisition;

/// <summary>Walks through a rig's programme, and decides when the run must stop. Its channels may call it from their own threads.</summary>
internal sealed class Experiment(Rig rig, JournalWriter journal, int firstStep, Action<string> notify)
{
    private readonly Lock gate = new();
    private readonly Dictionary<InstrumentRole, Interval?> limits = rig.Instruments.ToDictionary(
        instrument => instrument.Role,
        instrument => rig.LimitOf(instrument.Role)
    );
    private readonly TimeSpan longestFault = rig.LongestFault;
    private double? stepStart;
    private SteadyRate? rate;
    private (double Activity, double Temperature) lastActivity;
    private double lastPressure;
    private volatile bool isOver;

    public JournalWriter Journal => journal;

    public List<Channel> Channels { get; } = [];

    public int StepIndex { get; private set; } = firstStep;

    public double Seconds { get; private set; }

    public double SecondsInStep => Seconds - stepStart ?? 0;

    public bool IsOver => isOver;

    /// <summary>Why it ended before the programme did, or null.</summary>
    public string? StopReason { get; private set; }

    public void Notify(string message)
    {
        journal.Add(new JournalEntry(EntryKind.Note, Seconds, "", message));
        notify(message);
    }

    public void Stop(string reason)
    {
        lock (gate)
        {
            StopReason = isOver ? StopReason : reason;
            isOver = true;
        }
    }

    public void Record(InstrumentSetup instrument, double seconds, double value)
    {
        journal.Add(new JournalEntry(EntryKind.Reading, seconds, instrument.Name, Value: value));
        if (limits[instrument.Role]?.Contains(value) == false)
            Stop($"the {instrument.Name} reads {rig.Units.Format(instrument.Quantity, instrument.Unit, value)}, beyond the rig's limits");
        lock (gate)
        {
            if (rate?.Role == instrument.Role)
                rate.Add(seconds, value);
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
                Stop($"the {channel.Setup.Name} keeps failing: {channel.LastFault ?? "it gives no readings"}");
        }

        // Nothing is set before every instrument has answered once.
        if (isOver || (stepStart is null && !Channels.TrueForAll(channel => channel.HasAnswered)))
            return;
        lock (gate)
        {
            if (stepStart is null)
                BeginStep();
            else if (rate?.IsMet == true || SecondsInStep >= rig.Programme[StepIndex].Duration)
                EndStep();
        }

        if (!isOver)
            Aim(rig.Programme[StepIndex].At(SecondsInStep));
    }

    /// <summary>Returns the instruments that could not be made safe, each with its fault.</summary>
    public IReadOnlyList<string> Conclude(IEnumerable<(Channel Channel, string? Fault)> outcomes)
    {
        var unsafeOnes = outcomes
            .Where(outcome => outcome.Fault is not null)
            .Select(outcome => $"the {outcome.Channel.Setup.Name} is NOT in its safe state: {outcome.Fault}")
            .ToList();
        journal.Add(
            new JournalEntry(
                EntryKind.SafeState,
                Seconds,
                "",
                string.Join("; ", unsafeOnes.Prepend(StopReason ?? "the programme is complete"))
            )
        );
        return unsafeOnes;
    }

    private string StepNumber => (StepIndex + 1).ToString(CultureInfo.InvariantCulture);

    private void BeginStep()
    {
        var step = rig.Programme[StepIndex];
        stepStart = Seconds;
        rate = step.Until is { } criterion ? new SteadyRate(criterion, Seconds) : null;
        journal.Add(new JournalEntry(EntryKind.Step, Seconds, StepNumber, step.Description));
        notify($"Step {StepNumber} of {rig.Programme.Count}: {step.Description}");
    }

    private void EndStep()
    {
        journal.Add(new JournalEntry(EntryKind.EndOfStep, Seconds, StepNumber, rate?.IsMet == true ? "rate" : "time"));
        if (rate?.IsMet == false)
            Notify($"Step {StepNumber} reached its time limit before it was steady.");
        if (StepIndex + 1 == rig.Programme.Count)
        {
            isOver = true;
            return;
        }

        StepIndex++;
        BeginStep();
    }

    private void Aim(Targets targets)
    {
        var thermostat = Find(InstrumentRole.Thermostat);
        var controller = Find(InstrumentRole.PressureController);
        if (targets.Temperature is { } temperature)
            thermostat!.Target = temperature;
        if (targets.Pressure is { } pressure)
            controller!.Target = pressure;
        if (targets.Activity is not { } activity || double.IsNaN(thermostat!.Latest))
            return;

        // The colder of the measured and the wanted temperature counts, so that the vapour never condenses while the bath follows.
        var kelvin = Math.Round(Math.Min(thermostat.Latest, targets.Temperature!.Value), 2);
        if (lastActivity != (activity, kelvin))
        {
            lastActivity = (activity, kelvin);
            lastPressure = rig.PressureAtActivity(activity, kelvin);
        }

        if (!(Math.Abs(lastPressure - controller!.Target) <= 2e-3 * lastPressure))
            controller.Target = lastPressure;
    }

    private Channel? Find(InstrumentRole role)
    {
        foreach (var channel in Channels)
        {
            if (channel.Setup.Role == role)
                return channel;
        }

        return null;
    }
}
