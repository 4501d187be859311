using System.CommandLine;
using PolySorb.Engine;
using PolySorb.Host.Output;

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
    public static string DefaultFolder(string studyPath) =>
        Path.Combine(
            Path.GetDirectoryName(studyPath) ?? "",
            Path.GetFileNameWithoutExtension(studyPath) is var name && name == "study" ? "results" : $"{name}.results"
        );

    private static Argument<string> StudyArgument() => new("study") { Description = "The study's JSON file" };

    private static int Run(string path, string? folder, Session session)
    {
        StudyRehearsal.Start();
        Rehearsal.Start();
        folder ??= DefaultFolder(path);
        var study = Study.Load(path, session.Catalog);
        using var log = new RunLog();
        log.Logger.Information(
            "Read {Study}, with the plugins {Plugins}",
            path,
            string.Join(", ", session.Catalog.Plugins.Select(plugin => plugin.Name))
        );
        foreach (var warning in session.PluginWarnings)
            log.Logger.Warning("{Warning}", warning);

        var result = Terminal.WithProgress(bar => study.Run(new LoggedProgress(log, bar), session.Cancellation));
        ResultsFolder.Write(result, folder, [Path.GetFullPath(path), .. study.InputPaths], log, session.Cancellation);
        Terminal.Summary(result, folder, session.Output, session.Errors);
        return result.HasFailures ? ExitStatus.SomeUnsolved : ExitStatus.Done;
    }

    private sealed class LoggedProgress(RunLog log, IProgress<StudyProgress>? bar) : IProgress<StudyProgress>
    {
        private (string Step, string Model) current;

        public void Report(StudyProgress value)
        {
            // A step's first report comes from the main thread, before any of its work is shared out.
            if (current != (value.Step, value.Model))
                log.Logger.Information("Step {Step} for {Model}", value.Step, value.Model);
            current = (value.Step, value.Model);
            bar?.Report(value);
        }
    }
}
