namespace PolySorb;

/// <summary>
/// One instrument of a running rig. It is called from one thread at a time. Whatever goes wrong, throw an
/// <see cref="InstrumentFaultException"/> and never guess a number: the engine marks a gap, lets the line fall quiet, and tries again.
/// </summary>
public abstract class Instrument
{
    /// <summary>The shortest time between readings that it can keep up.</summary>
    public virtual TimeSpan ShortestInterval => TimeSpan.Zero;

    /// <summary>The set points that it can be given, where that is known without asking it.</summary>
    public virtual Interval? SetPointRange => null;

    /// <summary>The words that <see cref="Perform"/> takes, which a rig may name as this instrument's safe state.</summary>
    public virtual IReadOnlyList<string> Actions => [];

    /// <summary>Checks that the instrument is ready. Called before the first reading, and again after each fault or reconnection.</summary>
    public virtual void Start() { }

    /// <summary>
    /// What is new since the last call: one reading for an instrument that is asked, any number for a file that is followed.
    /// </summary>
    public abstract IReadOnlyList<Reading> Read();

    /// <summary>Sends a set point in the role's unit, and confirms that it was taken.</summary>
    public virtual void Set(double value) => throw new InstrumentFaultException("this instrument takes no set point");

    /// <summary>As <see cref="Set"/>, for a thermostat's safe state: one that is stopped must stay so.</summary>
    public virtual void SetWithoutStarting(double value) => Set(value);

    /// <summary>What is still on its way when the run ends, such as a file that was just saved. The rig is safe by then.</summary>
    public virtual IReadOnlyList<Reading> Finish() => [];

    /// <summary>Carries out one of <see cref="Actions"/>, and confirms it where the protocol allows.</summary>
    public virtual void Perform(string action) => throw new InstrumentFaultException($"this instrument cannot '{action}'");
}

/// <summary>One reading.</summary>
/// <param name="Value">In the role's unit; NaN for a spectrum.</param>
public readonly record struct Reading(double Value)
{
    /// <summary>How long before now it was taken, where a followed file says so.</summary>
    public TimeSpan Age { get; init; }

    /// <summary>The full path of a new, complete spectrum file.</summary>
    public string? File { get; init; }

    /// <summary>Why there is no value, for a bad line among the good ones of a followed file. It is recorded as a gap.</summary>
    public string? Fault { get; init; }

    /// <summary>What the instrument warns of while its readings are still good. The user is told once each time that it appears.</summary>
    public string? Warning { get; init; }
}

/// <summary>A time-out, a garbled reply, an overload or a refusal.</summary>
/// <param name="reason">What happened, in the user's terms.</param>
public sealed class InstrumentFaultException(string reason) : Exception(reason)
{
    /// <summary>Whether it must stop the run at once, as an over-temperature alarm or a gauge beyond its range must.</summary>
    public bool IsAlarm { get; init; }
}
