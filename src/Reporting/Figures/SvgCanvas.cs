using System.Globalization;
using System.Text;
using OxyPlot;
using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>A finished picture.</summary>
/// <param name="Markup">An svg element, good both as a file and inside a page.</param>
/// <param name="IsThinned">Whether points were left out.</param>
/// <param name="Layout">Where things lie in it.</param>
internal sealed record SvgImage(string Markup, bool IsThinned, PictureLayout Layout);

/// <summary>
/// Takes OxyPlot's drawing as SVG. Unlike OxyPlot's own exporter it writes no ids, so pictures can share a page; it
/// scales; and it sets text on a plain baseline, which every editor understands.
/// </summary>
/// <param name="cutsOff">Whether anything may lie beyond the axes. Otherwise a marker on the frame stays whole.</param>
internal sealed class SvgCanvas(bool cutsOff = false) : RenderContextBase
{
    private const double Ascent = 0.86,
        Descent = 0.16;
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly StringBuilder body = new();
    private int clips;

    public override int ClipCount => clips;

    public string ToMarkup(string title, double width, double height) =>
        $"""
            <svg xmlns="http://www.w3.org/2000/svg" role="img" width="{N(width)}" height="{N(height)}" viewBox="0 0 {N(width)} {N(height)}"
              font-family="Helvetica, Arial, 'Liberation Sans', sans-serif">
            <title>{PlainText.Markup(title)}</title>
            <rect width="{N(width)}" height="{N(height)}" fill="#ffffff"/>
            {body}</svg>

            """;

    /// <summary>An inner svg element cuts off its content, and needs no id to do so.</summary>
    public override void PushClip(OxyRect clippingRectangle)
    {
        clips++;
        if (!cutsOff)
            return;
        var (x, y, width, height) = (
            N(clippingRectangle.Left),
            N(clippingRectangle.Top),
            N(clippingRectangle.Width),
            N(clippingRectangle.Height)
        );
        body.Append(Invariant, $"<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\">\n");
    }

    public override void PopClip()
    {
        clips--;
        if (cutsOff)
            body.Append("</svg>\n");
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new OxySize(TextWidth.Of(text, fontSize), (Ascent + Descent) * fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (points.Count < 2 || !stroke.IsVisible() || thickness <= 0)
            return;
        AppendPoints("polyline", points);
        EndShape(OxyColors.Undefined, stroke, thickness, dashArray, lineJoin);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        AppendPoints("polygon", points);
        EndShape(fill, stroke, thickness, dashArray, lineJoin);
    }

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        body.Append(Invariant, $"<circle cx=\"{N(rect.Center.X)}\" cy=\"{N(rect.Center.Y)}\" r=\"{N(rect.Width / 2)}\"");
        EndShape(fill, stroke, thickness, null, LineJoin.Miter);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
            return;
        var drop =
            fontSize
            * valign switch
            {
                VerticalAlignment.Top => Ascent,
                VerticalAlignment.Middle => (Ascent - Descent) / 2,
                _ => -Descent,
            };
        body.Append(Invariant, $"<text x=\"{N(p.X)}\" y=\"{N(p.Y + drop)}\" font-size=\"{N(fontSize)}\"");
        if (halign != HorizontalAlignment.Left)
        {
            body.Append(halign == HorizontalAlignment.Center ? " text-anchor=\"middle\"" : " text-anchor=\"end\"");
        }

        if (rotate != 0)
            body.Append(Invariant, $" transform=\"rotate({N(rotate)} {N(p.X)} {N(p.Y)})\"");
        body.Append('>');
        var shift = 0.0;
        foreach (var (run, level) in Typeset.Runs(text))
        {
            var wanted =
                fontSize
                * level switch
                {
                    1 => -0.36,
                    -1 => 0.2,
                    _ => 0,
                };
            var size = level == 0 ? "" : $" font-size=\"{N(fontSize * TextWidth.ScriptSize)}\"";
            body.Append(
                wanted == shift ? PlainText.Markup(run) : $"<tspan dy=\"{N(wanted - shift)}\"{size}>{PlainText.Markup(run)}</tspan>"
            );
            shift = wanted;
        }

        body.Append("</text>\n");
    }

    private void AppendPoints(string element, IList<ScreenPoint> points)
    {
        body.Append('<').Append(element).Append(" points=\"");
        for (var at = 0; at < points.Count; at++)
        {
            body.Append(at == 0 ? "" : " ").Append(N(points[at].X)).Append(',').Append(N(points[at].Y));
        }

        body.Append('"');
    }

    private void EndShape(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes, LineJoin join)
    {
        body.Append(" fill=\"").Append(fill.IsVisible() ? Hex(fill) : "none").Append('"');
        if (fill.IsVisible() && fill.A < byte.MaxValue)
            body.Append(" fill-opacity=\"").Append(N(fill.A / 255.0)).Append('"');
        if (stroke.IsVisible() && thickness > 0)
        {
            body.Append(Invariant, $" stroke=\"{Hex(stroke)}\" stroke-width=\"{N(thickness)}\"");
            if (join == LineJoin.Round)
                body.Append(" stroke-linejoin=\"round\"");
            if (dashes is { Length: > 0 })
            {
                body.Append(" stroke-dasharray=\"");
                for (var at = 0; at < dashes.Length; at++)
                    body.Append(at == 0 ? "" : " ").Append(N(dashes[at] * thickness));
                body.Append('"');
            }
        }

        body.Append("/>\n");
    }

    private static string Hex(OxyColor colour) => "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B]);

    private static string N(double value) => value.ToString("0.##", Invariant);
}
