using System.CommandLine;
using PolySorb.Engine;
using PolySorb.Reporting;

namespace PolySorb.Host.Commands;

/// <summary><c>run</c>, and <c>validate</c>, which is its first half.</summary>
internal static class RunCommand
{
    public static Verb Run()
    {
        var study = StudyArgument();
        var folder = new Option<string>("--out") { Description = "Where to write; beside the study if left out", HelpName = "DIR" };
        return new Verb(new Command("run", "Run a study, and write its results and report") { study, folder }, (parsed, session) =>
            Run(parsed.GetRequiredValue(study), parsed.GetValue(folder), session)
        );
    }

    public static Verb Validate()
    {
        var path = StudyArgument();
        return new Verb(new Command("validate", "Report every problem of a study at once, without computing") { path }, (parsed, session) =>
        {
            var study = Study.Load(parsed.GetRequiredValue(path), session.Catalog);
            foreach (var warning in study.Warnings)
                session.Warn(warning);
            session.Say($"{parsed.GetRequiredValue(path)} is valid.");
            return ExitStatus.Done;
        });
    }

    /// <summary>study.json writes to results/, and any other name.json to name.results/, so that neighbours keep theirs apart.</summary>
    public static string DefaultFolder(string studyPath)
    {
        var name = Path.GetFileNameWithoutExtension(studyPath);
        return Path.Combine(Path.GetDirectoryName(studyPath) ?? "", name == "study" ? "results" : $"{name}.results");
    }

    private static Argument<string> StudyArgument() => new("study") { Description = "The study's JSON file" };

    private static int Run(string path, string? folder, Session session)
    {
        folder ??= DefaultFolder(path);
        var log = session.Log = new RunLog();
        log.FollowIn(folder);
        log.Logger.Information("Reading {Study}", path);
        session.Activity = "The check of the study";
        var study = Study.Load(path, session.Catalog);

        StudyResult result;
        using (var bar = ProgressBar.ForTerminal())
            result = study.Run(new LoggedProgress(session, bar), session.Cancellation);
        log.Logger.Information("The plugins were {Plugins}", string.Join(", ", result.Provenance.Plugins.Select(plugin => plugin.Name)));
        session.Activity = "The writing of the results";
        ResultsFolder.Write(result, folder, log, session.Cancellation);
        Terminal.Summary(result, folder, session.Output, session.Errors);
        return result.HasFailures ? ExitStatus.SomeUnsolved : ExitStatus.Done;
    }

    private sealed class LoggedProgress(Session session, IProgress<StudyProgress>? bar) : IProgress<StudyProgress>
    {
        private (string Step, string Model) current;

        public void Report(StudyProgress value)
        {
            // A step's first report comes from the run's own thread, before any of its work is shared out.
            if (current != (value.Step, value.Model))
            {
                current = (value.Step, value.Model);
                session.Activity = $"The step '{value.Step}' ({value.Model})";
                session.Log?.Logger.Information("Step {Step} for {Model}", value.Step, value.Model);
            }

            bar?.Report(value);
        }
    }
}
