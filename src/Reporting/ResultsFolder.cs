using PolySorb.Engine;
using Serilog.Events;

namespace PolySorb.Reporting;

/// <summary>Turns the result of a study into the files of its output folder.</summary>
public static class ResultsFolder
{
    internal const string ResultsName = "results.json",
        ReportName = "report.html",
        LogName = "run.log";

    /// <summary>Replaces an earlier run's files by this one's: all of them or, on any failure, none.</summary>
    /// <exception cref="IOException">A file cannot be replaced. The message names it, and the folder that has the new results.</exception>
    /// <exception cref="InputException">A result would overwrite one of the run's inputs.</exception>
    public static void Write(StudyResult result, string folder, RunLog? log = null, CancellationToken cancellation = default)
    {
        using var ownLog = new RunLog();
        log ??= ownLog;
        var files = Files(result, cancellation);
        var names = NamesOf(files[..^1]);

        var inputs = new ProtectedFiles(result.InputPaths);
        inputs.RefuseToOverwrite(folder, names);
        var outdated = EarlierRun.Files(folder).Except(names).Where(name => !inputs.Contains(Path.Combine(folder, name))).ToList();

        using var staging = new StagingFolder(folder);
        Task.WhenAll(files.Select(file => Task.Run(() => staging.Write(file), cancellation))).GetAwaiter().GetResult();
        Record(result, names, log);
        staging.Write(OutputFile.OfText(LogName, log.WriteTo));
        cancellation.ThrowIfCancellationRequested();
        log.DiscardFile();
        staging.Commit(names, outdated);
    }

    /// <summary>Every file but the log. The last is results.json.</summary>
    internal static List<OutputFile> Files(StudyResult result, CancellationToken cancellation)
    {
        var files = Plan(result, cancellation);
        return [.. files, new OutputFile(ResultsName, stream => ResultsJson.Write(result, NamesOf(files), stream, cancellation))];
    }

    /// <summary>Every file but results.json, which lists them, and the log, which comes last.</summary>
    private static List<OutputFile> Plan(StudyResult result, CancellationToken cancellation)
    {
        var names = new FileNames(ResultsName, ReportName, LogName);
        var steps = StepView.Of(result);
        var files = new List<OutputFile>();

        // The steps' own tables choose first, so that a clash renames a lesser file.
        files.AddRange(steps.Select(step => StepCsv.MainFile(step, names, cancellation)));
        foreach (var step in steps)
        {
            files.AddRange(StepCsv.FurtherFiles(step, names, cancellation));
            files.AddRange(
                from outcome in step.Outcomes
                from attachment in outcome.Result.Attachments
                select OutputFile.OfText(names.Claim(step.Id, outcome.Model, attachment.Suffix), text => text.Write(attachment.Text))
            );
        }

        var pictures = Picture.Of(steps, names);
        files.AddRange(pictures.Select(picture => OutputFile.OfText(picture.FileName, text => text.Write(picture.Image.Markup))));
        files.Add(OutputFile.OfText(ReportName, page => new ReportPage(result, steps, pictures, page).Write()));
        return files;
    }

    private static string[] NamesOf(List<OutputFile> planned) => [.. planned.Select(file => file.Name), LogName, ResultsName];

    private static void Record(StudyResult result, string[] names, RunLog log)
    {
        foreach (var remark in Remark.Of(result))
        {
            var level = remark.Kind switch
            {
                RemarkKind.Failure => LogEventLevel.Error,
                RemarkKind.Warning => LogEventLevel.Warning,
                _ => LogEventLevel.Information,
            };
            log.Logger.Write(level, "{Text} [{Where}]", remark.Text, remark.Where);
        }

        log.Logger.Information("Wrote {Files}", string.Join(", ", names));
    }
}
