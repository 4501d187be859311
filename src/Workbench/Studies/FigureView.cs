using PolySorb.Reporting;

namespace PolySorb.Workbench;

/// <summary>A drawn figure, with what a page needs to let the reader point at it, zoom it and change its axes.</summary>
internal static class FigureView
{
    private const int MostPoints = 3000;

    public static object Of(SvgImage image, List<Trace> traces, Dictionary<(string?, int), string> warnings)
    {
        var (area, x, y, place) = image.Layout;
        static string Words(AxisScale scale, double own) =>
            $"{Typeset.Number(NumberText.Rounded(scale.Unit.Value(own), 4))} {Typeset.Unit(scale.Unit.Text)}".Trim();
        var points = new List<object>();
        foreach (
            var (model, series) in traces
                .Where(trace => trace.Series.Style is not (SeriesStyle.Guide or SeriesStyle.Region))
                .OrderBy(trace => trace.Series.Style != SeriesStyle.Measured)
        )
        {
            var name = Series.LabelOf(series.Style == SeriesStyle.Measured ? "measured" : model == "data" ? null : model, series.Label);
            foreach (var at in Thinning.Indices(series, Math.Max(24, MostPoints / traces.Count)))
            {
                var spot = place(series.X[at], series.Y[at]);
                if (!area.Inflate(1, 1).Contains(spot))
                    continue;
                var measurement = series.Points?.ElementAtOrDefault(at);
                var line = measurement?.Data?.LineOf(measurement.Row);
                points.Add(new
                {
                    x = Math.Round(spot.X, 1),
                    y = Math.Round(spot.Y, 1),
                    name = Typeset.Formulas(series.PointLabels?.ElementAtOrDefault(at) ?? name),
                    value = $"{Words(y, series.Y[at])} at {Words(x, series.X[at])}",
                    data = measurement?.Data?.Name,
                    line,
                    isLeftOut = measurement?.IsLeftOut ?? false,
                    warning = warnings.GetValueOrDefault((measurement?.Data?.Name, line ?? 0)),
                });
            }
        }

        return new { svg = image.Markup, area = new { area.Left, area.Top, area.Width, area.Height }, x = Of(x), y = Of(y), points };
    }

    private static object Of(AxisScale scale) =>
        new
        {
            scale.Limits.From,
            scale.Limits.To,
            scale.Axis.Logarithmic,
            scale.Axis.Reversed,
            unit = scale.Unit.Text,
            units = UsualUnits
                .Like(scale.Axis.Unit)
                .Append(scale.Unit.Text)
                .Distinct()
                .Select(unit => new { unit, words = Typeset.Unit(unit) }),
        };
}
