using Newtonsoft.Json.Linq;
using PolySorb.Authoring;
using PolySorb.Data;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Reporting;

namespace PolySorb.Workbench;

/// <summary>A data file, with what the user has said about it so far.</summary>
/// <param name="Path">The file.</param>
/// <param name="Settings">How to read it, and those of a signal, as <see cref="FileSettings"/> has them.</param>
/// <param name="Sample">The keys polymer, gas, temperature and thickness, and any parameters of the polymer.</param>
/// <param name="Models">The names of the choices that are ticked.</param>
internal sealed record FileRequest(string Path, Dictionary<string, string> Settings, Dictionary<string, string> Sample, string[] Models);

/// <summary>The way from a data file to a first study.</summary>
internal sealed class FileStart(StudyFolder folder, PartCatalog catalog, FileRequest request, CancellationToken cancellation)
{
    private const int MostRowsShown = 200,
        MostColumnsShown = 40;

    private static readonly string[] Conditions = ["polymer", "gas", "temperature", "thickness"];
    private static readonly string[] Abscissas = ["time", "pressure", "activity", "fugacity", "partialPressure", "temperature"];

    private readonly string path = folder.FullPath(request.Path);

    private DraftHints Hints
    {
        get
        {
            var sample = request.Sample;
            var values = new JObject(
                sample.Where(each => !Conditions.Contains(each.Key)).Select(each => new JProperty(each.Key, each.Value))
            );
            return new DraftHints
            {
                Origin = "the workbench",
                Settings = [.. request.Settings],
                Polymer = sample.GetValueOrDefault("polymer"),
                Gas = sample.GetValueOrDefault("gas"),
                Temperature = sample.GetValueOrDefault("temperature"),
                Thickness = sample.GetValueOrDefault("thickness"),
                Parameters = values.Count > 0 && sample.TryGetValue("polymer", out var polymer) ? new JObject { [polymer] = values } : [],
            };
        }
    }

    /// <summary>The table as it is understood, and the studies that could be made of it.</summary>
    public object Survey()
    {
        var file = SurveyedFile.Read(catalog, Hints.DataSet(path), wantsSpectra: false);
        var sheets = file.Content?.Tables.Select(table => table.Name).ToList() ?? file.Sheets;
        var problems = new Problems();
        var drafting = file.Tables.Count == 0 ? null : problems.Try(() => new Drafting(path, Hints, catalog, cancellation));
        var choices = drafting?.Choices() ?? [];
        var best = drafting is null ? null : choices.Count == 0 ? problems.Try(drafting.Best) : new Problems().Try(drafting.Best);
        var table = drafting?.Survey ?? file.Tables.ElementAtOrDefault(0);
        string Shown(string text) => text.Replace(path, request.Path, StringComparison.Ordinal);
        return new
        {
            sheets,
            table = table is null ? null : Describe(table),
            facts = new
            {
                polymer = drafting?.Facts.Polymer?.Value,
                gas = drafting?.Facts.Gas?.Value,
                temperature = drafting?.Facts.Temperature?.Value,
            },
            warnings = (table?.Table.Warnings ?? []).Concat(drafting?.Guesses ?? []).Select(Shown),
            problems = (problems.AsException()?.Problems ?? []).Select(problem => Shown(problem.ToString())),
            choices = choices.Select(draft => new
            {
                name = NameOf(draft),
                draft.Summary,
                isModel = draft.Model is not null,
                isAdvised = draft == (choices.Find(each => each.Kind == best?.Kind) ?? choices[0]),
            }),
        };
    }

    /// <summary>A study that compares the ticked models, and a name for it that no file has.</summary>
    public object Draft()
    {
        var drafting = new Drafting(path, Hints, catalog, cancellation);
        var ticked = drafting.Choices().FindAll(draft => request.Models.Contains(NameOf(draft)));
        var first = ticked.FirstOrDefault() ?? drafting.Best();
        var study = drafting.Write(first, Path.GetDirectoryName(path)!, first.Model is null ? [] : [.. ticked.Skip(1)]);
        return new { path = folder.Relative(StudyFolder.Unused(Path.ChangeExtension(path, ".json"))), study.Text };
    }

    private static string NameOf(Draft draft) => draft.Model?.Name ?? draft.Subject;

    private static object Describe(TableSurvey survey)
    {
        var (table, columns) = (survey.Table, survey.Columns.Take(MostColumnsShown).ToList());
        return new
        {
            columns = columns.Select(column => new
            {
                heading = column.Source.Heading.Text,
                name = DraftData.NameOf(column.Source),
                column.Unit,
                key = column.Holds?.Key ?? (column.Role is "gas" or "polymer" ? column.Role : null),
                column.Role,
                isNumber = column.Values is not null,
            }),
            rows = table
                .Rows.Take(MostRowsShown)
                .Select(row => new
                {
                    line = table.Grid.Line(row),
                    cells = columns.Select(column => column.Source[row].ToString()).ToList(),
                }),
            count = table.Rows.Length,
            headerRow = table.HeadingRow is { } row ? table.Grid.Line(row) : 0,
            plot = Plot(columns.FindAll(column => column.Values?.Any(double.IsFinite) == true)),
        };
    }

    /// <summary>The measured columns against the first condition that varies.</summary>
    private static string? Plot(List<ColumnSurvey> numbers)
    {
        int Rank(ColumnSurvey column) => Array.IndexOf(Abscissas, column.Holds?.Quantity.Name) is >= 0 and var at ? at : Abscissas.Length;
        var x = numbers.Where(column => column.Range!.Value.To > column.Range.Value.From).MinBy(Rank);
        var others = numbers
            .Where(column => column != x && Rank(column) == Abscissas.Length)
            .OrderBy(column => column.Holds is null)
            .ToList();
        if (x is null || (others.FirstOrDefault() ?? numbers.Find(column => column != x)) is not { } y)
            return null;
        static Axis AxisOf(ColumnSurvey column) =>
            new(column.Holds?.Quantity.Name ?? "", column.Unit) { Label = column.Holds is null ? column.Source.Heading.Name : null };
        var alike = others
            .Where(column => y.Holds is not null && column.Holds?.Quantity == y.Holds.Quantity && column.Unit == y.Unit)
            .Prepend(y)
            .Distinct();
        var traces = alike
            .Select(column => new Trace("data", new Series(column.Holds?.Gas ?? "", SeriesStyle.Measured, x.Values!, column.Values!)))
            .ToList();
        if (!x.Values!.Zip(y.Values!).Any(point => double.IsFinite(point.First + point.Second)))
            return null;
        var figure = new Figure("table", "The table's numbers", AxisOf(x), AxisOf(y), []);
        return PictureDrawing.Draw(figure, figure.Title, traces, new DisplayUnits(), [], PictureView.AsDeclared).Markup;
    }
}
