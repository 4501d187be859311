namespace PolySorb.Reporting;

/// <summary>A series, and the model that it belongs to.</summary>
internal sealed record Trace(string Model, Series Series)
{
    /// <summary>Whether these are measurements that the study leaves out.</summary>
    public bool IsLeftOut { get; init; }
}

/// <summary>What one SVG file shows: the figures of a step's models that share an id, laid over each other.</summary>
internal sealed class Picture
{
    private readonly Lazy<SvgImage> image;
    private readonly StepView step;
    private readonly ModelFigure[] layers;
    private readonly List<string> allModels;

    private Picture(StepView step, ModelFigure[] layers, string? model, List<Trace> traces, List<string> allModels, FileNames names)
    {
        this.step = step;
        this.layers = layers;
        this.allModels = allModels;
        var figure = layers[0].Figure;
        FileName = model is null ? names.Claim(step.Id, figure.Id, "svg") : names.Claim(step.Id, figure.Id, model, "svg");
        Caption = model is null ? figure.Title : $"{figure.Title} ({model})";
        HasBands = traces.Exists(trace => trace.Series is { Style: SeriesStyle.Line, Low: not null });
        image = new Lazy<SvgImage>(() => PictureDrawing.Draw(figure, Caption, traces, step.Units, allModels, PictureView.AsDeclared));
    }

    public string StepId => step.Id;

    public string FigureId => layers[0].Figure.Id;

    public string FileName { get; }

    public string Caption { get; }

    public bool HasBands { get; }

    /// <summary>Drawn once, for both its own file and the report.</summary>
    public SvgImage Image => image.Value;

    /// <summary>The pictures of all steps, without those that have nothing to show.</summary>
    public static List<Picture> Of(IReadOnlyList<StepView> steps, FileNames names)
    {
        var allModels = steps.SelectMany(step => step.Outcomes).Select(outcome => outcome.Model).Distinct().ToList();
        var pictures = new List<Picture>();
        foreach (var step in steps)
        {
            var figures = step.Outcomes.SelectMany(outcome =>
                outcome.Result.Figures.Select(figure => new ModelFigure(outcome.Model, figure))
            );
            foreach (var sameId in figures.GroupBy(entry => entry.Figure.Id))
            {
                var layers = Overlay([.. sameId]);
                foreach (var layer in layers)
                {
                    var traces = TracesOf(layer);
                    if (traces.TrueForAll(trace => trace.Series.Style == SeriesStyle.Guide))
                        continue;
                    var model = layers.Count > 1 ? layer[0].Model : null;
                    pictures.Add(new Picture(step, layer, model, traces, allModels, names));
                }
            }
        }

        return pictures;
    }

    /// <summary>Draws it as a reader wants it, perhaps with other figures in place of some models' own.</summary>
    public (SvgImage Image, List<Trace> Traces) Draw(PictureView view, Func<string, Figure?> replacementFor)
    {
        var traces = TracesOf([.. layers.Select(layer => layer with { Figure = replacementFor(layer.Model) ?? layer.Figure })]);
        traces = traces.Count > 0 ? traces : TracesOf(layers);
        return (PictureDrawing.Draw(layers[0].Figure, Caption, traces, step.Units, allModels, view), traces);
    }

    /// <summary>Regions of two models would hide each other, and numbers in different units cannot share an axis.</summary>
    private static List<ModelFigure[]> Overlay(ModelFigure[] figures)
    {
        var first = figures[0].Figure;
        var canOverlay = figures.All(entry =>
            entry.Figure.X.Unit == first.X.Unit
            && entry.Figure.Y.Unit == first.Y.Unit
            && entry.Figure.Series.All(series => series.Style != SeriesStyle.Region)
        );
        return canOverlay ? [figures] : [.. figures.Select(figure => new[] { figure })];
    }

    private static List<Trace> TracesOf(ModelFigure[] figures)
    {
        var traces = new List<Trace>();
        foreach (var (model, figure) in figures)
        {
            foreach (
                var trace in figure
                    .Series.SelectMany(series => Split(model, series))
                    .Where(trace => HasPoint(trace.Series, figures[0].Figure))
            )
            {
                var isShared = trace.Series.Style is SeriesStyle.Measured or SeriesStyle.Guide;
                if (!isShared || !traces.Exists(other => AreIdentical(other.Series, trace.Series)))
                    traces.Add(trace);
            }
        }

        return traces;
    }

    /// <summary>The points that are left out become a trace of their own.</summary>
    private static IEnumerable<Trace> Split(string model, Series series)
    {
        if (series.Points is not { } points || points.Count != series.X.Count || !points.Any(point => point.IsLeftOut))
            return [new Trace(model, series)];
        return Enumerable
            .Range(0, points.Count)
            .GroupBy(at => points[at].IsLeftOut)
            .Select(part =>
            {
                T[]? Pick<T>(IReadOnlyList<T>? values) => values is null ? null : [.. part.Select(at => values[at])];
                var own = series with
                {
                    X = Pick(series.X)!,
                    Y = Pick(series.Y)!,
                    Low = Pick(series.Low),
                    High = Pick(series.High),
                    Points = Pick(points),
                };
                return new Trace(model, own) { IsLeftOut = part.Key };
            });
    }

    private static bool HasPoint(Series series, Figure figure)
    {
        for (var at = 0; at < Math.Min(series.X.Count, series.Y.Count); at++)
        {
            if (AxisScale.CanShow(figure.X, series.X[at]) && AxisScale.CanShow(figure.Y, series.Y[at]))
                return true;
        }

        return false;
    }

    private static bool AreIdentical(Series a, Series b) =>
        a.Style == b.Style && a.Label == b.Label && a.X.SequenceEqual(b.X) && a.Y.SequenceEqual(b.Y);

    private sealed record ModelFigure(string Model, Figure Figure);
}
