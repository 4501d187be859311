using OxyPlot;
using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>Words in a legend, behind a key that shows the given looks on top of each other.</summary>
internal sealed record LegendEntry(string Text, List<Look> Looks);

/// <summary>Draws a legend in centred lines below the plot, where it covers no data.</summary>
internal static class LegendDrawing
{
    private const double FontSize = 13,
        LineHeight = 19,
        KeyGap = 6,
        EntryGap = 16,
        Margin = 8;
    private const int TextLength = 32;

    /// <returns>The lower edge of what was drawn.</returns>
    public static double Draw(SvgCanvas canvas, List<List<LegendEntry>> groups, OxyRect plotArea, double width, double top)
    {
        foreach (var group in groups)
        {
            var entries = group.ConvertAll(entry => entry with { Text = PlainText.Shortened(entry.Text, TextLength) });
            foreach (var line in Wrap(entries, width - 2 * Margin))
            {
                var length = line.Sum(entry => Width(entry) + EntryGap) - EntryGap;
                var x = Math.Max(Margin, Math.Min(plotArea.Center.X - length / 2, width - Margin - length));
                foreach (var entry in line)
                {
                    DrawEntry(canvas, entry, new ScreenPoint(x, top + LineHeight / 2));
                    x += Width(entry) + EntryGap;
                }

                top += LineHeight;
            }
        }

        return top;
    }

    private static List<List<LegendEntry>> Wrap(List<LegendEntry> entries, double width)
    {
        var lines = new List<List<LegendEntry>>();
        var used = double.PositiveInfinity;
        foreach (var entry in entries)
        {
            if (used + Width(entry) > width)
            {
                lines.Add([]);
                used = 0;
            }

            lines[^1].Add(entry);
            used += Width(entry) + EntryGap;
        }

        return lines;
    }

    private static double Width(LegendEntry entry) => TextStart(entry) + TextWidth.Of(entry.Text, FontSize);

    private static double TextStart(LegendEntry entry) => entry.Looks.Count == 0 ? 0 : KeyWidth(entry) + KeyGap;

    private static double KeyWidth(LegendEntry entry) =>
        entry.Looks.Exists(look => look.Style is SeriesStyle.Line or SeriesStyle.Guide) ? 30 : 12;

    private static void DrawEntry(SvgCanvas canvas, LegendEntry entry, ScreenPoint left)
    {
        const EdgeRenderingMode Edges = EdgeRenderingMode.PreferGeometricAccuracy;
        var width = KeyWidth(entry);
        foreach (var look in entry.Looks)
        {
            if (look.Style == SeriesStyle.Region)
            {
                canvas.DrawRectangle(new OxyRect(left.X, left.Y - width / 2, width, width), look.Colour, Palette.Guide, 0.5, Edges);
            }
            else if (look.Style is SeriesStyle.Line or SeriesStyle.Guide)
            {
                canvas.DrawLine(
                    [left, new ScreenPoint(left.X + width, left.Y)],
                    look.Colour,
                    look.Thickness,
                    Edges,
                    look.Dashes,
                    LineJoin.Round
                );
            }
            else
            {
                var centre = new ScreenPoint(left.X + width / 2, left.Y);
                var marker = look.Marker;
                canvas.DrawMarker(centre, marker.Type, marker.Outline, marker.Size, look.MarkerFill, look.Colour, Look.MarkerStroke, Edges);
            }
        }

        var start = new ScreenPoint(left.X + TextStart(entry), left.Y);
        canvas.DrawText(
            start,
            entry.Text,
            Palette.Ink,
            "",
            FontSize,
            FontWeights.Normal,
            0,
            HorizontalAlignment.Left,
            VerticalAlignment.Middle,
            null
        );
    }
}
