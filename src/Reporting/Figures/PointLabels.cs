using OxyPlot;
using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>Writes each label on the first side of its point where it covers nothing, and lies nearer to no other point.</summary>
internal static class PointLabels
{
    private const double FontSize = 11,
        Gap = 6;
    private const int MostPoints = 500,
        MostLetters = 28;

    private static readonly (int X, int Y)[] Sides = [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1)];

    public static void Draw(SvgCanvas canvas, OxyRect area, List<(ScreenPoint At, string? Label)> points)
    {
        if (points.Count > MostPoints)
            return;
        var taken = points.ConvertAll(point => new OxyRect(point.At.X - 3, point.At.Y - 3, 6, 6));
        bool IsFree(OxyRect box) =>
            area.Contains(box.TopLeft)
            && area.Contains(box.BottomRight)
            && !taken.Exists(other => box.Left < other.Right && other.Left < box.Right && box.Top < other.Bottom && other.Top < box.Bottom);

        foreach (var (at, label) in points.Where(point => !string.IsNullOrEmpty(point.Label)))
        {
            var text = PlainText.Shortened(Typeset.Formulas(label!), MostLetters);
            var width = TextWidth.Of(text, FontSize);
            OxyRect On((int X, int Y) side) =>
                new(at.X + side.X * (Gap + width / 2) - width / 2, at.Y + side.Y * (Gap + FontSize / 2) - FontSize / 2, width, FontSize);
            bool IsItsOwn(OxyRect box) => points.TrueForAll(other => Distance(box, other.At) >= Distance(box, at));
            if (Sides.Select(On).Where(box => IsFree(box) && IsItsOwn(box)).ToList() is not [var box, ..])
                continue;
            taken.Add(box);
            canvas.DrawText(
                box.Center,
                text,
                Palette.Ink,
                "",
                FontSize,
                400,
                0,
                HorizontalAlignment.Center,
                VerticalAlignment.Middle,
                null
            );
        }
    }

    /// <summary>From the label's middle line, which is what the eye follows.</summary>
    private static double Distance(OxyRect box, ScreenPoint point) =>
        double.Hypot(point.X - Math.Clamp(point.X, box.Left, box.Right), point.Y - box.Center.Y);
}
