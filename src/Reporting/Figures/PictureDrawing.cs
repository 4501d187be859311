using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>Draws a picture with OxyPlot. At the 85 mm of a journal's column its lettering is 7 pt.</summary>
internal sealed class PictureDrawing
{
    private const double Width = 480,
        PlotHeight = 340,
        FontSize = 14;
    private const int PointsOfASeries = 2000,
        PointsOfAPicture = 12_000,
        FewestPoints = 24,
        CrowdedPoints = 150;
    private const byte BandOpacity = 45;

    private static readonly SeriesStyle[] BackToFront =
    [
        SeriesStyle.Region,
        SeriesStyle.Guide,
        SeriesStyle.Line,
        SeriesStyle.Points,
        SeriesStyle.Measured,
    ];

    private static readonly Marker ErrorBarCap = new(MarkerType.Custom, 3, [new(-1, 0), new(1, 0)]);

    private readonly AxisScale x,
        y;
    private readonly PlotModel plot = new()
    {
        DefaultFontSize = FontSize,
        Padding = new OxyThickness(2, 12, 16, 6),
        PlotAreaBorderColor = Palette.Ink,
        EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
    };

    private PictureDrawing(Figure figure, List<Trace> traces, DisplayUnits units, PictureView view)
    {
        List<double> across = [],
            up = [];
        foreach (var series in traces.Select(trace => trace.Series))
        {
            for (var at = 0; at < series.X.Count; at++)
            {
                if (!AxisScale.CanShow(figure.X, series.X[at]) || !AxisScale.CanShow(figure.Y, series.Y[at]))
                    continue;
                across.Add(series.X[at]);
                up.AddRange(series.Y[at], series.Low?[at] ?? double.NaN, series.High?[at] ?? double.NaN);
            }
        }

        var isFilled = traces.Exists(trace => trace.Series.Style == SeriesStyle.Region);
        var hasMarkers = traces.Exists(trace => trace.Series.Style is SeriesStyle.Points or SeriesStyle.Measured);
        x = new AxisScale(
            figure.X,
            units,
            across,
            isFilled ? AxisRoom.None
                : hasMarkers ? AxisRoom.Margin
                : AxisRoom.ToTick,
            view.X
        );
        y = new AxisScale(figure.Y, units, up, isFilled ? AxisRoom.None : AxisRoom.Margin, view.Y);
        plot.Axes.Add(x.ToPlotAxis(AxisPosition.Bottom, FontSize, titleRoom: Width - 100));
        plot.Axes.Add(y.ToPlotAxis(AxisPosition.Left, FontSize, titleRoom: PlotHeight - 45));
    }

    public static SvgImage Draw(
        Figure figure,
        string caption,
        List<Trace> whole,
        DisplayUnits units,
        List<string> allModels,
        PictureView view
    )
    {
        Axis Viewed(Axis axis, AxisView wanted, Func<Series, IReadOnlyList<double>> values) =>
            axis with
            {
                Logarithmic =
                    (wanted.Logarithmic ?? axis.Logarithmic) && whole.Exists(trace => values(trace.Series).Any(value => value > 0)),
            };
        figure = figure with { X = Viewed(figure.X, view.X, series => series.X), Y = Viewed(figure.Y, view.Y, series => series.Y) };
        var wanted = Math.Clamp(PointsOfAPicture / whole.Count, FewestPoints, PointsOfASeries);
        var traces = whole.ConvertAll(trace => trace with { Series = Thin(trace.Series, wanted) });
        var styling = new Styling(traces, allModels);
        var drawing = new PictureDrawing(figure, traces, units, view);
        foreach (var style in BackToFront)
        {
            foreach (var trace in traces.FindAll(trace => trace.Series.Style == style))
                drawing.Add(trace.Series, styling.LookOf(trace));
        }

        var canvas = new SvgCanvas(view.IsZoomed);
        IPlotModel plot = drawing.plot;
        plot.Update(updateData: true);
        plot.Render(canvas, new OxyRect(0, 0, Width, PlotHeight));
        PointLabels.Draw(canvas, drawing.plot.PlotArea, [.. whole.SelectMany(trace => drawing.Labelled(trace.Series))]);
        var bottom = LegendDrawing.Draw(canvas, styling.Legend(), drawing.plot.PlotArea, Width, PlotHeight);
        var layout = new PictureLayout(drawing.plot.PlotArea, drawing.x, drawing.y, drawing.Place);
        return new SvgImage(canvas.ToMarkup(caption, Width, bottom + 4), whole.Exists(trace => trace.Series.X.Count > wanted), layout);
    }

    /// <summary>The series with lists of equal length, and as points if it has too few to make a line.</summary>
    private static Series Thin(Series series, int wanted)
    {
        var kept = Thinning.Indices(series, wanted);
        double[] Pick(IReadOnlyList<double> values)
        {
            var picked = new double[kept.Count];
            for (var at = 0; at < picked.Length; at++)
                picked[at] = kept[at] < values.Count ? values[kept[at]] : double.NaN;
            return picked;
        }

        var hasEdges = series is { Low: not null, High: not null };
        var style = series.Style == SeriesStyle.Line && kept.Count == 1 ? SeriesStyle.Points : series.Style;
        return new Series(series.Label, style, Pick(series.X), Pick(series.Y))
        {
            Low = hasEdges ? Pick(series.Low!) : null,
            High = hasEdges ? Pick(series.High!) : null,
            Gas = series.Gas,
        };
    }

    private ScreenPoint Place(double ownX, double ownY) => plot.Axes[0].Transform(x.Plotted(ownX), y.Plotted(ownY), plot.Axes[1]);

    private IEnumerable<(ScreenPoint At, string? Label)> Labelled(Series series) =>
        (series.PointLabels ?? [])
            .Take(series.X.Count)
            .Select((label, at) => (At: Place(series.X[at], series.Y[at]), label))
            .Where(point => plot.PlotArea.Contains(point.At));

    private void Add(Series series, Look look)
    {
        var points = new List<DataPoint>(series.X.Count);
        for (var at = 0; at < series.X.Count; at++)
            points.Add(new DataPoint(x.Plotted(series.X[at]), y.Plotted(series.Y[at])));
        switch (series.Style)
        {
            case SeriesStyle.Region:
                AddArea(points.FindAll(IsShown), look.Colour, AnnotationLayer.BelowAxes);
                break;
            case SeriesStyle.Guide when series.Label.Length == 0 && points.TrueForAll(point => point.Y == points[0].Y):
                // A level such as zero holds across the whole plot.
                AddLine([new(x.Minimum, points[0].Y), new(x.Maximum, points[0].Y)], look.Colour, look.Thickness, look.Dashes);
                break;
            case SeriesStyle.Line or SeriesStyle.Guide:
                AddBand(series, points, look);
                foreach (var run in Runs(points))
                {
                    if (run.Count > 1)
                        AddLine(run, look.Colour, look.Thickness, look.Dashes);
                    else
                        AddMarkers(run, look);
                }

                break;
            default:
                AddErrorBars(series, points, look);
                AddMarkers(points.FindAll(IsShown), look);
                break;
        }
    }

    private void AddBand(Series series, List<DataPoint> points, Look look)
    {
        var (lows, highs) = Edges(series, points);
        foreach (var (low, high) in Runs(lows).Zip(Runs(highs)))
        {
            high.Reverse();
            if (low.Count > 1)
                AddArea([.. low, .. high], OxyColor.FromAColor(BandOpacity, look.Colour), AnnotationLayer.BelowSeries);
            else
                AddErrorBar(low[0], high[0], look);
        }
    }

    private void AddErrorBars(Series series, List<DataPoint> points, Look look)
    {
        var (lows, highs) = Edges(series, points);
        for (var at = 0; at < lows.Count; at++)
        {
            if (IsShown(lows[at]))
                AddErrorBar(lows[at], highs[at], look);
        }
    }

    private void AddErrorBar(DataPoint low, DataPoint high, Look look)
    {
        var bar = AddLine([low, high], look.Colour, 1, null);
        bar.MarkerType = ErrorBarCap.Type;
        bar.MarkerOutline = ErrorBarCap.Outline;
        bar.MarkerSize = ErrorBarCap.Size;
        bar.MarkerStroke = look.Colour;
    }

    /// <summary>The lower and upper ends at each point: both defined, or neither.</summary>
    private (List<DataPoint> Lows, List<DataPoint> Highs) Edges(Series series, List<DataPoint> points)
    {
        List<DataPoint> lows = [],
            highs = [];
        if (series.Low is null || series.High is null)
            return (lows, highs);
        for (var at = 0; at < points.Count; at++)
        {
            // On a logarithmic axis, an end at or below zero runs to the frame.
            var low = series.Low[at] <= 0 && double.IsNaN(y.Plotted(series.Low[at])) ? y.Minimum : y.Plotted(series.Low[at]);
            var high = y.Plotted(series.High[at]);
            var isShown = IsShown(points[at]) && !double.IsNaN(low + high);
            lows.Add(isShown ? new DataPoint(points[at].X, low) : DataPoint.Undefined);
            highs.Add(isShown ? new DataPoint(points[at].X, high) : DataPoint.Undefined);
        }

        return (lows, highs);
    }

    private LineSeries AddLine(List<DataPoint> points, OxyColor colour, double thickness, double[]? dashes)
    {
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = thickness,
            LineStyle = LineStyle.Solid,
            Dashes = dashes,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0.3,
        };
        line.Points.AddRange(points);
        plot.Series.Add(line);
        return line;
    }

    private void AddMarkers(List<DataPoint> points, Look look)
    {
        var markers = AddLine(points, look.Colour, 0, null);
        markers.MarkerType = look.Marker.Type;
        markers.MarkerOutline = look.Marker.Outline;
        markers.MarkerSize = look.Marker.Size * (points.Count > CrowdedPoints ? 0.4 : 1);
        markers.MarkerFill = look.MarkerFill;
        markers.MarkerStroke = look.Colour;
        markers.MarkerStrokeThickness = Look.MarkerStroke;
    }

    private void AddArea(List<DataPoint> outline, OxyColor fill, AnnotationLayer layer)
    {
        var area = new PolygonAnnotation
        {
            Fill = fill,
            StrokeThickness = 0,
            Layer = layer,
            MinimumSegmentLength = 0.3,
        };
        area.Points.AddRange(outline);
        plot.Annotations.Add(area);
    }

    /// <summary>The stretches between gaps.</summary>
    private static List<List<DataPoint>> Runs(List<DataPoint> points)
    {
        var runs = new List<List<DataPoint>>();
        for (var at = 0; at < points.Count; at++)
        {
            if (!IsShown(points[at]))
                continue;
            if (at == 0 || !IsShown(points[at - 1]))
                runs.Add([]);
            runs[^1].Add(points[at]);
        }

        return runs;
    }

    private static bool IsShown(DataPoint point) => !double.IsNaN(point.X + point.Y);
}
