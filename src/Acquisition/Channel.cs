using PolySorb.Data.Journals;

namespace PolySorb.Acquisition;

/// <summary>One instrument at work: it is read on a fixed grid of times, given its set point, and brought back after a fault.</summary>
internal sealed class Channel(InstrumentSetup setup, DriverContext line, Experiment experiment)
{
    private const int SafeStateAttempts = 4;

    private readonly Instrument driver = setup.Part.Create(line);
    private readonly TimeSpan origin = line.Now;
    private double sent = double.NaN;
    private bool isStarted,
        isFailing;

    public InstrumentSetup Setup => setup;

    public DriverContext Line => line;

    /// <summary>The time of the next reading. It counts from the start, so that no delay adds up to a drift.</summary>
    public TimeSpan Due { get; private set; } = line.Now;

    public TimeSpan LastGood { get; private set; } = line.Now;

    public bool HasAnswered { get; private set; }

    public string? LastFault { get; private set; }

    /// <summary>NaN during a gap.</summary>
    public double Latest { get; private set; } = double.NaN;

    /// <summary>NaN until the programme asks for something.</summary>
    public double Target { get; set; } = double.NaN;

    public void Tick()
    {
        try
        {
            if (!isStarted)
                driver.Start();
            isStarted = true;
            var target = Target;
            if (!double.IsNaN(target) && target != sent)
            {
                driver.Set(target);
                sent = target;
            }

            var asked = line.Now;
            var readings = driver.Read();
            foreach (var reading in readings)
                Record(reading, (asked - reading.Age).TotalSeconds);
            if (
                setup.Role == InstrumentRole.Spectrometer
                || readings.Any(reading => double.IsFinite(reading.Value) && reading.Fault is null)
            )
                Recover();
        }
        catch (InstrumentFaultException fault)
        {
            // It may have lost power, and its set point with it.
            isStarted = false;
            sent = double.NaN;
            Fail(fault.Message, line.Now.TotalSeconds);
            if (fault.IsAlarm)
                experiment.Stop($"the {setup.Name} raised an alarm: {fault.Message}");
            else
                line.FallQuiet();
        }
        catch (Exception error)
        {
            experiment.Stop($"the driver '{setup.Part.Id}' failed with {error.GetType().Name}: {error.Message}");
        }

        Due = origin + setup.Interval * ((line.Now - origin).Ticks / setup.Interval.Ticks + 1);
    }

    /// <summary>
    /// Every part of the safe state is tried, even if the instrument is not ready or an earlier part fails. Returns what went wrong, or
    /// null.
    /// </summary>
    public string? MakeSafe()
    {
        string? Try(Action act)
        {
            for (var attempt = 1; ; attempt++)
            {
                try
                {
                    act();
                    return null;
                }
                catch (Exception error)
                {
                    if (attempt == SafeStateAttempts)
                        return error.Message;
                    line.FallQuiet();
                    line.Wait(TimeSpan.FromMilliseconds(300));
                }
            }
        }

        var faults = setup
            .SafeState.Select(part => Try(part.Action is { } action ? () => driver.Perform(action) : () => driver.Set(part.SetPoint)))
            .ToList();
        return faults.Find(fault => fault is not null);
    }

    private void Record(Reading reading, double seconds)
    {
        if (reading.File is { } file)
            experiment.Journal.Add(new JournalEntry(EntryKind.File, seconds, setup.Name, file));
        else if (reading.Fault is not null || !double.IsFinite(reading.Value))
            Fail(reading.Fault ?? "the reading is not a number", seconds);
        else
            experiment.Record(setup, seconds, Latest = reading.Value);
    }

    private void Fail(string reason, double seconds)
    {
        experiment.Journal.Add(new JournalEntry(EntryKind.Gap, seconds, setup.Name, reason));
        if (!isFailing)
            experiment.Notify($"The {setup.Name} failed, and is being retried: {reason}");
        isFailing = true;
        LastFault = reason;
        Latest = double.NaN;
    }

    private void Recover()
    {
        if (isFailing)
            experiment.Notify($"The {setup.Name} answers again.");
        isFailing = false;
        HasAnswered = true;
        LastFault = null;
        LastGood = line.Now;
    }
}
