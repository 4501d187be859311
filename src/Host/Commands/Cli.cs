using System.CommandLine;
using PolySorb.Engine;
using PolySorb.Host.Output;

namespace PolySorb.Host.Commands;

/// <summary>A command with what it does; the action returns the exit status.</summary>
internal sealed record Verb(Command Command, Func<ParseResult, Session, int> Action);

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
            InspectCommand.Create(),
            RunCommand.Run(),
            RunCommand.Validate(),
            AcquireCommand.Create(),
            NewCommand.Create(),
            ListCommand.Create(),
            DescribeCommand.Create(),
            SchemaCommand.Create(),
            CheckCommand.Create(),
            ReferenceCommand.Create(),
        ];
        Command Wired(Verb verb)
        {
            verb.Command.SetAction(parsed =>
                verb.Action(parsed, new Session(output, errors, parsed.GetValue(plugins) ?? [], cancellation))
            );
            return verb.Command;
        }

        foreach (var verb in verbs)
            root.Add(Wired(verb));
        root.Add(new Command("plugin", "Install or remove a plugin") { Wired(PluginCommand.Add()), Wired(PluginCommand.Remove()) });

        try
        {
            var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = output,
                    Error = errors,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (InputException error)
        {
            foreach (var problem in error.Problems.Take(MostProblemsShown))
                errors.WriteLine(Terminal.Safe($"error: {problem}"));
            if (error.Problems.Count > MostProblemsShown)
                errors.WriteLine($"... and {error.Problems.Count - MostProblemsShown} more problems");
            return ExitStatus.WrongInput;
        }
        catch (Exception error)
        {
            errors.WriteLine(
                Terminal.Safe(
                    error switch
                    {
                        OperationCanceledException => "Interrupted. Earlier results are as they were.",
                        PluginException or IOException or UnauthorizedAccessException or NoSolutionException => $"error: {error.Message}",
                        _ =>
                            $"error: PolySorb failed unexpectedly ({error.GetType().Name}: {error.Message}). Set POLYSORB_TRACE=1 for details to report.",
                    }
                )
            );
            if (Environment.GetEnvironmentVariable("POLYSORB_TRACE") == "1")
                errors.WriteLine(error);
            return ExitStatus.OtherFailure;
        }
    }
}
