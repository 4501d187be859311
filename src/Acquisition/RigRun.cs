using PolySorb.Engine;

namespace PolySorb.Acquisition;

/// <summary>A step of a rig's programme.</summary>
/// <param name="Description">What it does, in words.</param>
/// <param name="LongestSeconds">How long it may take.</param>
/// <param name="EndsWhenSteady">Whether it ends sooner once the readings are steady.</param>
public sealed record PlannedStep(string Description, double LongestSeconds, bool EndsWhenSteady);

/// <summary>How a run of a rig ended.</summary>
/// <param name="JournalPath">The journal that holds it.</param>
public sealed record RigOutcome(string JournalPath)
{
    /// <summary>The time on the journal's clock at the end.</summary>
    public double Seconds { get; init; }

    /// <summary>Whether the journal already held the whole programme, so that nothing was done.</summary>
    public bool WasAlreadyComplete { get; init; }

    /// <summary>Why it stopped before the end of the programme, or null.</summary>
    public string? StopReason { get; init; }

    /// <summary>What could not be made safe. The rig is in its safe state only if this is empty.</summary>
    public IReadOnlyList<string> Dangers { get; init; } = [];

    /// <summary>Set points that were missed, and what the instruments warned of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A rig file that has been read and checked, ready to run into its journal.</summary>
public sealed class RigRun
{
    private readonly Rig rig;

    private RigRun(Rig rig) => this.rig = rig;

    /// <summary>The programme, which is within the rig's limits.</summary>
    public IReadOnlyList<PlannedStep> Steps =>
        [.. rig.Programme.Select(step => new PlannedStep(step.Description, step.Duration, step.Until is not null))];

    /// <summary>What the rig file leaves to a guess.</summary>
    public IReadOnlyList<string> Warnings => rig.Doubts;

    /// <summary>Whether the rig file names a command to run when it stops or warns.</summary>
    public bool HasCommand => rig.Command is not null;

    /// <summary>Whether that command is run. A rig file may come from anyone, so this is false unless its user agrees.</summary>
    public bool RunsCommand { get; set; }

    internal Func<string, FileMode, Stream> OpenJournal { get; set; } =
        (path, mode) => new FileStream(path, mode, FileAccess.Write, FileShare.Read, bufferSize: 0);

    /// <summary>Reads a rig file, and touches no instrument.</summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static RigRun Load(string path, PartCatalog catalog) => new(catalog.Guarded(() => new Rig(path, catalog)));

    /// <summary>A time as hours, minutes and seconds.</summary>
    public static string Clock(double seconds) => LiveDisplay.Duration(seconds);

    /// <summary>Runs the programme on the instruments. However it ends, the rig is then brought to its safe state.</summary>
    /// <param name="resume">Whether to go on with the step at which the journal ends.</param>
    /// <param name="progress">Receives the readings and events.</param>
    /// <param name="cancellation">Stops the run.</param>
    public RigOutcome Measure(bool resume, TextWriter progress, CancellationToken cancellation) =>
        Run(null, resume, progress, cancellation);

    /// <summary>
    /// As <see cref="Measure"/>, with simulated instruments at so many simulated seconds in a real one (infinite is allowed).
    /// </summary>
    public RigOutcome Simulate(double speed, bool resume, TextWriter progress, CancellationToken cancellation) =>
        Run(new SimulatedRun(rig) { Speed = speed }, resume, progress, cancellation);

    /// <summary>Reads every instrument once, and sets nothing.</summary>
    public IReadOnlyList<ProbeResult> Probe(CancellationToken cancellation)
    {
        var path = rig.JournalPath(isSimulated: false);
        using var claim = Directory.Exists(Path.GetDirectoryName(path)) ? RigJournal.Claim(path) : null;
        return Acquisition.Probe.All(rig, cancellation);
    }

    internal SimulatedRun NewSimulation() => new(rig);

    internal RigOutcome Run(SimulatedRun? simulation, bool resume, TextWriter progress, CancellationToken cancellation)
    {
        var isSimulated = simulation is not null;
        if (!isSimulated)
            rig.CheckSharedPorts();
        var path = rig.JournalPath(isSimulated);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var claim = RigJournal.Claim(path);
        var history = RigJournal.ReadHistory(rig, path, isSimulated, resume);
        if (history?.NextStep >= rig.Programme.Count)
            return new RigOutcome(path) { WasAlreadyComplete = true };

        using var journal = new JournalWriter(OpenJournal(path, history is null ? FileMode.Create : FileMode.Append), history is null);
        if (journal.Failure is { } early)
            throw new IOException(early);
        var start = RigJournal.Begin(rig, journal, history, isSimulated);

        var display = new LiveDisplay(rig, progress, isTerminal: progress == Console.Out && !Console.IsOutputRedirected);
        var commands = new CommandQueue(RunsCommand ? rig.Command : null, path, display.Notify);
        var experiment = new Experiment(rig, journal, history?.NextStep ?? 0, display.Notify, commands.Warn);
        void Show() => display.Show(experiment);
        var dangers = simulation?.Run(experiment, history, Show, cancellation)
            ?? LiveRun.Run(rig, experiment, TimeSpan.FromSeconds(start), Show, cancellation);
        journal.Dispose();
        var outcome = new RigOutcome(path)
        {
            Seconds = experiment.Seconds,
            StopReason = experiment.StopReason ?? journal.Failure,
            Dangers = [.. dangers],
            Warnings = [.. experiment.Warnings],
        };
        commands.Finish(outcome);
        display.Flush();
        return outcome;
    }
}
