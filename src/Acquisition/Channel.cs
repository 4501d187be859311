using PolySorb.Data.Journals;

namespace PolySorb.Acquisition;

/// <summary>One instrument at work: it is read on a fixed grid of times, given its set point, and brought back after a fault.</summary>
internal sealed class Channel(DriverContext line, Experiment experiment)
{
    private const int SafeStateAttempts = 4;

    private readonly InstrumentSetup setup = line.Setup;
    private readonly Instrument driver = line.Setup.Part.Create(line);
    private readonly TimeSpan origin = line.Now;

    // The set point that was last sent, and the one that a reading has followed.
    private double sent = double.NaN,
        confirmed = double.NaN;
    private string? warning;
    private bool isStarted,
        isFailing;

    public InstrumentSetup Setup => setup;

    /// <summary>The time of the next reading. It counts from the start, so that no delay adds up to a drift.</summary>
    public TimeSpan Due { get; private set; } = line.Now;

    public TimeSpan LastGood { get; private set; } = line.Now;

    public bool HasAnswered { get; private set; }

    public string? LastFault { get; private set; }

    /// <summary>NaN during a gap.</summary>
    public double Latest { get; private set; } = double.NaN;

    /// <summary>NaN until the programme asks for something.</summary>
    public double Target { get; set; } = double.NaN;

    /// <summary>Whether a valve is known to be closed, and has no command to open that it has not been read after.</summary>
    public bool IsSurelyClosed => Latest == 0 && confirmed == 0 && Target == 0;

    public void Tick()
    {
        try
        {
            if (!isStarted)
                driver.Start();
            isStarted = true;
            var target = Target;
            if (!double.IsNaN(target) && target != sent && !experiment.IsOver)
            {
                confirmed = double.NaN;
                driver.Set(target);
                sent = target;
            }

            var readings = Take(driver.Read);
            confirmed = sent;
            var hasGoodReading = readings.Any(reading => double.IsFinite(reading.Value) && reading.Fault is null);
            if (hasGoodReading || setup.Role == InstrumentRole.Spectrometer)
                Recover();
        }
        catch (InstrumentFaultException fault)
        {
            // It may have lost power, and its set point with it.
            isStarted = false;
            sent = double.NaN;
            Fail(fault.Message, line.Now.TotalSeconds, isRetried: !fault.IsAlarm);
            if (fault.IsAlarm)
                experiment.Stop($"{setup.Title} raised an alarm: {fault.Message}");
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
        string? firstFault = null;
        foreach (var (action, setPoint) in setup.SafeState)
        {
            var fault = Try(() => Apply(action, setPoint));
            firstFault ??= fault;
        }

        return firstFault;
    }

    /// <summary>Takes what was still on its way.</summary>
    public void Finish()
    {
        try
        {
            if (isStarted)
                Take(driver.Finish);
        }
        catch (Exception error)
        {
            Fail(error.Message, line.Now.TotalSeconds, isRetried: false);
        }
    }

    private void Apply(string? action, double setPoint)
    {
        if (action is not null)
            driver.Perform(action);
        else if (setup.Role == InstrumentRole.Thermostat)
            driver.SetWithoutStarting(setPoint);
        else
            driver.Set(setPoint);
    }

    private string? Try(Action act)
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

    private IReadOnlyList<Reading> Take(Func<IReadOnlyList<Reading>> read)
    {
        var asked = line.Now;
        var readings = read();
        foreach (var reading in readings)
            Record(reading, (asked - reading.Age).TotalSeconds);
        return readings;
    }

    private void Record(Reading reading, double seconds)
    {
        if (reading.Warning is not null && reading.Warning != warning)
            experiment.Warn($"{setup.Title} warns: {reading.Warning}");
        warning = reading.Warning;
        if (reading.File is { } file)
            experiment.Journal.Add(new JournalEntry(EntryKind.File, seconds, setup.Name, file));
        else if (reading.Fault is not null || !double.IsFinite(reading.Value))
            Fail(reading.Fault ?? "the reading is not a number", seconds, isRetried: true);
        else
        {
            // A valve is entered only when it moves.
            if (setup.Role != InstrumentRole.Valve || reading.Value != Latest)
                experiment.Journal.Add(new JournalEntry(EntryKind.Reading, seconds, setup.Name, Value: reading.Value));
            Latest = reading.Value;
            experiment.Observe(setup, seconds, reading.Value);
        }
    }

    private void Fail(string reason, double seconds, bool isRetried)
    {
        experiment.Journal.Add(new JournalEntry(EntryKind.Gap, seconds, setup.Name, reason));
        if (!isFailing && isRetried)
            experiment.Notify($"{setup.CapitalizedTitle} failed, and is being retried: {reason}");
        isFailing = true;
        LastFault = reason;
        Latest = double.NaN;
    }

    private void Recover()
    {
        if (isFailing)
            experiment.Notify($"{setup.CapitalizedTitle} answers again.");
        isFailing = false;
        HasAnswered = true;
        LastFault = null;
        LastGood = line.Now;
    }
}
