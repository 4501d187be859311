using System.IO.Compression;
using Microsoft.AspNetCore.Http;
using PolySorb.Engine;
using PolySorb.Engine.Studies;
using PolySorb.Reporting;

namespace PolySorb.Workbench;

/// <summary>A figure of a run, as the reader wants it. The values are, for each model, those that sliders have moved.</summary>
internal sealed record FigureRequest(string Run, string File, PictureView View, Dictionary<string, Dictionary<string, double>> Values);

/// <summary>A study's result for the page. Its words, tables and figures are those of the report.</summary>
internal sealed class RunView
{
    private const int MostFiguresDrawnAtOnce = 8;

    private readonly StudyResult result;
    private readonly List<StepView> steps;
    private readonly List<Picture> pictures;

    public RunView(StudyResult result)
    {
        this.result = result;
        steps = StepView.Of(result);
        pictures = Picture.Of(steps, new FileNames());
    }

    public string Id { get; } = Guid.NewGuid().ToString("N");

    public object Describe()
    {
        var drawn = Cores.Select(
            Math.Min(pictures.Count, MostFiguresDrawnAtOnce),
            at => Draw(pictures[at], PictureView.AsDeclared, []),
            CancellationToken.None
        );
        return new
        {
            Id,
            result.Title,
            findings = Markup(page => ReportFindings.Write(result, steps, page)),
            steps = steps.ConvertAll(step => new
            {
                step.Id,
                step.Run,
                notices = Markup(page => ReportNotices.Write(Remark.Of(step.Outcomes), page, "h3")),
                tables = Markup(page => ReportTables.Write(step, page)),
                figures = pictures
                    .Index()
                    .Where(each => each.Item.StepId == step.Id)
                    .Select(each => new
                    {
                        file = each.Item.FileName,
                        caption = Typeset.Formulas(each.Item.Caption),
                        each.Item.HasBands,
                        drawn = drawn.ElementAtOrDefault(each.Index),
                    }),
                sliders = OutcomesOf(step.Id)
                    .Where(outcome => outcome.Step.Models is not [null])
                    .Select(outcome => new { outcome.Model, parameters = Sliders.Of(outcome) }),
            }),
        };
    }

    public object Draw(FigureRequest request)
    {
        var picture = pictures.Find(each => each.FileName == request.File)
            ?? throw new RefusedException(StatusCodes.Status404NotFound, "there is no such figure");
        var previews = OutcomesOf(picture.StepId)
            .Where(outcome => outcome.Step.Models is not [null] && request.Values.GetValueOrDefault(outcome.Model)?.Count > 0)
            .ToDictionary(
                outcome => outcome.Model,
                outcome => result.Run!.Preview(outcome, request.Values[outcome.Model], picture.FigureId)
            );
        return Draw(picture, request.View, previews);
    }

    /// <summary>The report, a step's table by the step's id, or all files in one archive.</summary>
    public Download Download(string name)
    {
        var files = ResultsFolder.Files(result, CancellationToken.None);
        using var buffer = new MemoryStream();
        if (name == "all")
        {
            using (var archive = new ZipArchive(buffer, ZipArchiveMode.Create, leaveOpen: true))
            {
                foreach (var each in files)
                {
                    using var entry = archive.CreateEntry(each.Name).Open();
                    each.Write(entry);
                }
            }

            return new Download("application/zip", buffer.ToArray()) { Name = "results.zip" };
        }

        // The steps' main tables are the first files, in the order of the steps.
        var step = name.StartsWith("table:", StringComparison.Ordinal) ? steps.FindIndex(each => each.Id == name["table:".Length..]) : -1;
        var file =
            step >= 0
                ? files[step]
                : files.Find(each => each.Name == name)
                    ?? throw new RefusedException(StatusCodes.Status404NotFound, "there is no such file");
        file.Write(buffer);
        return new Download("application/octet-stream", buffer.ToArray()) { Name = file.Name };
    }

    private static string Markup(Action<TextWriter> write)
    {
        using var page = new StringWriter();
        write(page);
        return page.ToString();
    }

    private IEnumerable<Outcome> OutcomesOf(string step) => result.Run!.Outcomes.Where(outcome => outcome.Step.Id == step);

    private object Draw(Picture picture, PictureView view, Dictionary<string, StepResult> previews)
    {
        // A model whose moved values give no figure shows nothing, and not its old curve.
        Figure? Moved(string model) =>
            previews.TryGetValue(model, out var preview)
                ? preview.Figures.FirstOrDefault(figure => figure.Id == picture.FigureId)
                    ?? new Figure("", "", new("", ""), new("", ""), [])
                : null;
        var (image, traces) = picture.Draw(view, Moved);
        var errors = previews.ToDictionary(
            each => each.Key,
            each => each.Value.Scalars.FirstOrDefault(scalar => scalar.Name == "aard")?.Value ?? double.NaN
        );
        return new { figure = FigureView.Of(image, traces, WarningsByPoint(picture.StepId)), errors };
    }

    private Dictionary<(string?, int), string> WarningsByPoint(string step)
    {
        var warnings = new Dictionary<(string?, int), string>();
        foreach (var outcome in OutcomesOf(step))
        {
            foreach (var notice in outcome.Result.Notices.Where(notice => notice.Level == NoticeLevel.Warning))
            {
                if (!outcome.Scope.PointsOfTables.TryGetValue(notice.Table ?? "", out var points))
                    continue;
                foreach (var point in notice.Rows.Where(row => row < points.Count).Select(row => points[row]))
                    warnings.TryAdd((point.Data?.Name, point.Data?.LineOf(point.Row) ?? 0), notice.Text);
            }
        }

        return warnings;
    }
}
