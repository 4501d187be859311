using System.CommandLine;
using PolySorb.Engine;
using PolySorb.Reporting;

namespace PolySorb.Host.Commands;

/// <summary>A command with what it does; the action returns the exit status.</summary>
internal sealed record Verb(Command Command, Func<ParseResult, Session, int> Action)
{
    /// <summary>Whether it must be waited for after an interrupt, however long it takes, as when a rig is being made safe.</summary>
    public bool MustFinish { get; init; }
}

/// <summary>The command line: parses it, runs the verb, and turns every failure into a message and an exit status.</summary>
internal static class Cli
{
    private const int MostProblemsShown = 50;

    public static int Run(string[] args, TextWriter output, TextWriter errors, CancellationToken cancellation)
    {
        var plugins = new Option<string[]>("--plugins")
        {
            Description = "A folder with more plugins, one folder each; may be repeated",
            HelpName = "DIR",
            Recursive = true,
        };
        var root = new RootCommand("Gas sorption, glass transitions and permeability of polymers.") { plugins };
        Verb[] verbs =
        [
            ServeCommand.Create(),
            InspectCommand.Create(),
            RunCommand.Run(),
            RunCommand.Validate(),
            AcquireCommand.Create(),
            NewCommand.Create(),
            CatalogCommands.List(),
            CatalogCommands.Describe(),
            CatalogCommands.Schema(),
            CheckCommand.Create(),
            CatalogCommands.Reference(),
        ];
        Command Wired(Verb verb)
        {
            verb.Command.SetAction(parsed =>
            {
                using var session = new Session(output, errors, parsed.GetValue(plugins) ?? [], cancellation);
                return Execute(verb, parsed, session);
            });
            return verb.Command;
        }

        foreach (var verb in verbs)
            root.Add(Wired(verb));
        root.Add(new Command("plugin", "Install or remove a plugin") { Wired(PluginCommand.Add()), Wired(PluginCommand.Remove()) });

        var line = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return line.Invoke(
            new InvocationConfiguration
            {
                Output = output,
                Error = errors,
                EnableDefaultExceptionHandler = false,
            }
        );
    }

    private static int Execute(Verb verb, ParseResult parsed, Session session)
    {
        try
        {
            return verb.MustFinish ? verb.Action(parsed, session) : Watchdog.Run(() => verb.Action(parsed, session), session.Cancellation);
        }
        catch (InputException error)
        {
            session.Log?.DiscardFile();
            foreach (var problem in error.Problems.Take(MostProblemsShown))
                session.Complain(problem.ToString());
            if (error.Problems.Count > MostProblemsShown)
                session.Errors.WriteLine($"... and {error.Problems.Count - MostProblemsShown} more problems");
            return ExitStatus.WrongInput;
        }
        catch (OperationCanceledException)
        {
            session.Log?.DiscardFile();
            session.Errors.WriteLine("Interrupted. The earlier results are unchanged.");
            return ExitStatus.OtherFailure;
        }
        catch (Exception error)
        {
            ReportCrash(error, session);
            return ExitStatus.OtherFailure;
        }
    }

    private static void ReportCrash(Exception error, Session session)
    {
        var message = error switch
        {
            AbandonedException => $"{session.Activity} did not stop when it was interrupted, so PolySorb ended without waiting for it.",
            PluginException or IOException or UnauthorizedAccessException or NoSolutionException => error.Message,
            _ => $"PolySorb failed unexpectedly ({error.GetType().Name}: {error.Message}). Set POLYSORB_TRACE=1 for details to report.",
        };
        session.Complain(message);
        session.Log?.Logger.Fatal(error, "{Message}", message);
        if (session.Log?.FilePath is { } log)
            Terminal.Say(session.Errors, $"The log of the run is in {log}");
        if (Environment.GetEnvironmentVariable("POLYSORB_TRACE") == "1")
            session.Errors.WriteLine(error);
    }
}
