using System.CommandLine;
using PolySorb.Acquisition;
using PolySorb.Reporting;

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
        var resume = new Option<bool>("--resume") { Description = "Continue from the step at which the journal ends" };
        var simulate = new Option<bool>("--simulate") { Description = "Use simulated instruments and a simulated sample" };
        var speed = new Option<double?>("--speed")
        {
            Description = "How many times faster than real time the simulation runs; as fast as possible if left out",
            HelpName = "N",
        };
        var probe = new Option<bool>("--probe") { Description = "Read every instrument once, set nothing, and say what is wrong" };
        var runCommand = new Option<bool>("--run-on-stop") { Description = "Let the rig's command 'onStop' run when it stops or warns" };
        var command = new Command("acquire", "Run an experiment") { file, dryRun, probe, resume, simulate, speed, runCommand };
        return new Verb(command, Run) { MustFinish = true };

        int Run(ParseResult parsed, Session session)
        {
            var isSimulated = parsed.GetValue(simulate);
            var factor = parsed.GetValue(speed);
            if (factor is not null && !(isSimulated && factor >= 1))
                throw Session.Refusal("--speed can only be used with --simulate, and must be at least 1");
            if (parsed.GetValue(probe) && (isSimulated || parsed.GetValue(dryRun) || parsed.GetValue(resume)))
                throw Session.Refusal("--probe talks to the real instruments, so it cannot be used with --simulate, --dry-run or --resume");
            var rig = RigRun.Load(parsed.GetRequiredValue(file), session.Catalog);
            foreach (var warning in rig.Warnings)
                session.Warn(warning);
            if (parsed.GetValue(dryRun))
                return DryRun(rig, session);
            if (parsed.GetValue(probe))
                return Probe(rig, session);
            rig.RunsCommand = parsed.GetValue(runCommand);
            if (rig.HasCommand != rig.RunsCommand)
                session.Warn(
                    rig.HasCommand ? "the rig's command 'onStop' runs only with --run-on-stop" : "the rig has no command 'onStop' to run"
                );
            Interrupt.Current?.HoldProcess();
            var outcome = isSimulated
                ? rig.Simulate(factor ?? double.PositiveInfinity, parsed.GetValue(resume), session.Output, session.Cancellation)
                : rig.Measure(parsed.GetValue(resume), session.Output, session.Cancellation);
            return Report(outcome, isSimulated, session);
        }
    }

    public static int Report(RigOutcome outcome, bool isSimulated, Session session)
    {
        var path = outcome.JournalPath;
        if (outcome.WasAlreadyComplete)
        {
            session.Say($"The programme in {path} is already complete.");
            return ExitStatus.Done;
        }

        foreach (var warning in outcome.Warnings)
            session.Warn(warning);
        foreach (var danger in outcome.Dangers)
            session.Complain(danger);
        var safety = outcome.Dangers.Count == 0 ? " The rig is in its safe state." : "";
        if (outcome.StopReason is { } reason)
        {
            var advice = $"The readings so far are in {path}; continue with --resume.";
            session.Complain($"the run stopped because {reason.TrimEnd('.')}.{safety} {advice}");
            return ExitStatus.OtherFailure;
        }

        var programme = isSimulated ? "simulated programme" : "programme";
        var doubts = outcome.Warnings.Count > 0 ? ", but see its warnings" : "";
        session.Say($"The {programme} is complete after {RigRun.Clock(outcome.Seconds)}{doubts}.{safety} Journal: {path}");
        return outcome.Dangers.Count == 0 ? ExitStatus.Done : ExitStatus.OtherFailure;
    }

    private static int Probe(RigRun rig, Session session)
    {
        var results = rig.Probe(session.Cancellation);
        string[] Row(ProbeResult result) => [result.Name, result.Driver, result.Reading, result.Problem is null ? "good" : "see below"];
        Terminal.Table(session.Output, ["instrument", "driver", "reading", "state"], results.Select(Row));
        foreach (var result in results.Where(result => result.Problem is not null))
            session.Complain($"{result.Name}: {result.Problem}");
        session.Say("Nothing was set.");
        return results.All(result => result.Problem is null) ? ExitStatus.Done : ExitStatus.OtherFailure;
    }

    private static int DryRun(RigRun rig, Session session)
    {
        var rows = new List<string[]>();
        foreach (var step in rig.Steps)
            rows.Add([$"{rows.Count + 1}", step.Description, RigRun.Clock(step.LongestSeconds), step.EndsWhenSteady ? "yes" : "no"]);
        Terminal.Table(session.Output, ["step", "does", "at most", "ends sooner when steady"], rows);
        var longest = RigRun.Clock(rig.Steps.Sum(step => step.LongestSeconds));
        session.Say($"The programme is within the rig's limits, and takes at most {longest}. No instrument was touched.");
        return ExitStatus.Done;
    }
}
