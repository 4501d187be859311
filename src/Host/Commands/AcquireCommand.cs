using System.CommandLine;
using System.Globalization;
using PolySorb.Engine.Journal;
using PolySorb.Host.Acquisition;
using PolySorb.Host.Output;

namespace PolySorb.Host.Commands;

/// <summary><c>acquire</c>: runs a rig's programme into a journal.</summary>
internal static class AcquireCommand
{
    public static Verb Create()
    {
        var file = new Argument<string>("rig") { Description = "The rig's JSON file" };
        var dryRun = new Option<bool>("--dry-run")
        {
            Description = "Check the programme against the rig's limits, and touch no instrument",
        };
        var resume = new Option<bool>("--resume") { Description = "Go on with the step at which the journal ends" };
        var simulate = new Option<bool>("--simulate") { Description = "Use simulated instruments and a simulated sample" };
        var speed = new Option<double?>("--speed")
        {
            Description = "Simulated seconds in a real one; as fast as possible if left out",
            HelpName = "N",
        };
        return new Verb(new Command("acquire", "Run an experiment") { file, dryRun, resume, simulate, speed }, (parsed, session) =>
        {
            if (parsed.GetValue(speed) is { } factor && !(parsed.GetValue(simulate) && factor >= 1))
                throw Session.Refusal("--speed goes with --simulate, and is at least 1");
            var rig = new Rig(parsed.GetRequiredValue(file), session.Catalog);
            var simulation = parsed.GetValue(simulate)
                ? new SimulatedRun(rig) { Speed = parsed.GetValue(speed) ?? double.PositiveInfinity }
                : null;
            return parsed.GetValue(dryRun) ? DryRun(rig, session) : Acquire(rig, simulation, parsed.GetValue(resume), session, OpenJournal);
        });
    }

    public static int Acquire(Rig rig, SimulatedRun? simulation, bool resume, Session session, Func<string, FileMode, Stream> openJournal)
    {
        var path = rig.JournalPath(simulation is not null);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var claim = Claim(path);
        var history = ReadHistory(rig, path, simulation is not null, resume);
        if (history?.NextStep >= rig.Programme.Count)
        {
            session.Say($"The programme in {path} is already complete.");
            return ExitStatus.Done;
        }

        using var journal = new JournalWriter(
            openJournal(path, history is null ? FileMode.Create : FileMode.Append),
            isNew: history is null
        );
        if (journal.Failure is { } early)
            throw new IOException(early);
        var now = DateTimeOffset.UtcNow;
        var start = history is null
            ? 0
            : Math.Max(history.LastSeconds, simulation is null ? (now - (history.Started ?? now)).TotalSeconds : 0);
        var roles = string.Join(
            ' ',
            rig.Instruments.Select(instrument => instrument.Name).Append(simulation is null ? "measured" : JournalReader.Simulated)
        );
        journal.Add(new JournalEntry(EntryKind.Begin, start, now.ToString("O", CultureInfo.InvariantCulture), roles));
        journal.Add(new JournalEntry(EntryKind.Note, start, "rig", rig.Json.Token.ToString(Newtonsoft.Json.Formatting.None)));

        var display = new LiveDisplay(rig, session.Output, isTerminal: session.Output == Console.Out && !Console.IsOutputRedirected);
        var experiment = new Experiment(rig, journal, history?.NextStep ?? 0, display.Notify);
        void Show() => display.Show(experiment);
        var dangers = simulation?.Run(experiment, history, Show, session.Cancellation)
            ?? LiveRun.Run(rig, experiment, TimeSpan.FromSeconds(start), Show, session.Cancellation);
        journal.Dispose();
        display.Flush();

        foreach (var danger in dangers)
            session.Errors.WriteLine(Terminal.Safe($"error: {danger}"));
        var safety = dangers.Count == 0 ? " The rig is in its safe state." : "";
        if ((experiment.StopReason ?? journal.Failure) is { } reason)
        {
            session.Errors.WriteLine(
                Terminal.Safe($"error: the run stopped because {reason.TrimEnd('.')}.{safety} {path} holds it so far; go on with --resume.")
            );
            return ExitStatus.OtherFailure;
        }

        session.Say(
            $"The {(simulation is null ? "" : "simulated ")}programme is complete after {LiveDisplay.Duration(experiment.Seconds)}.{safety} Journal: {path}"
        );
        return dangers.Count == 0 ? ExitStatus.Done : ExitStatus.OtherFailure;
    }

    private static FileStream OpenJournal(string path, FileMode mode) => new(path, mode, FileAccess.Write, FileShare.Read, bufferSize: 0);

    private static int DryRun(Rig rig, Session session)
    {
        Terminal.Table(
            session.Output,
            ["step", "does", "at most", "ends sooner when steady"],
            rig.Programme.Select(
                (step, index) =>
                    new[] { $"{index + 1}", step.Description, LiveDisplay.Duration(step.Duration), step.Until is null ? "no" : "yes" }
            )
        );
        session.Say(
            $"The programme is within the rig's limits, and takes at most {LiveDisplay.Duration(rig.Programme.Sum(step => step.Duration))}. No instrument was touched."
        );
        return ExitStatus.Done;
    }

    /// <summary>A lock beside the journal keeps a second run out, while the journal itself stays open to analysis.</summary>
    private static FileStream Claim(string path)
    {
        try
        {
            return new FileStream(
                path + ".lock",
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                0,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException error) when (File.Exists(path + ".lock"))
        {
            throw new IOException($"another run is writing {path}", error);
        }
    }

    /// <summary>Null for a new journal. Only a simulation's own journal is ever replaced.</summary>
    private static JournalHistory? ReadHistory(Rig rig, string path, bool isSimulated, bool resume)
    {
        var place = new InputLocation(path);
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return resume && !File.Exists(path) ? throw new InputException(place, "there is no journal to resume") : null;
        if (!resume && !isSimulated)
            throw new InputException(place, "this journal is already there; go on with --resume, or name another \"journal\"");

        var history = JournalHistory.Read(path);
        if (history.Started is not null && history.IsSimulated != isSimulated)
            throw new InputException(place, "measured and simulated readings cannot share a journal");
        if (!resume)
            return null;
        return history.FirstDifference(rig.Programme) is { } index
            ? throw new InputException(
                place,
                $"step {index + 1} of the programme is no longer the one in this journal; only steps that have not begun may change"
            )
            : history;
    }
}
