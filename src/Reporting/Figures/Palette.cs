using OxyPlot;

namespace PolySorb.Reporting;

/// <summary>Colours that the colour-blind can tell apart, and the dashes and markers that do so in greyscale.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = Rgb(0x000000),
        Neutral = Rgb(0x404040),
        Guide = Rgb(0x808080),
        Paper = Rgb(0xffffff);

    // Okabe and Ito's set without its yellow, which is lost on white.
    private static readonly int[] Distinct = [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x555555];

    // Viridis, short of its yellow end.
    private static readonly int[] Ramp = [0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xbddf26];

    // They differ in lightness as well as hue.
    private static readonly int[] Pale = [0xcfe3f1, 0xfdf3dc, 0xb9dfd0, 0xf3e0eb, 0xdddddd];

    // In multiples of the line's width.
    private static readonly double[]?[] DashPatterns = [null, [4, 2], [1, 1.5], [6, 1.5, 1, 1.5], [9, 2.5], [4, 1.5, 1, 1.5, 1, 1.5]];

    private static readonly ScreenPoint[] TriangleDown = [new(-1.15, -0.7), new(1.15, -0.7), new(0, 1.3)];
    private static readonly ScreenPoint[] TriangleRight = [new(-0.7, -1.15), new(-0.7, 1.15), new(1.3, 0)];

    private static readonly Marker[] Markers =
    [
        new(MarkerType.Circle, 3.6),
        new(MarkerType.Square, 3.2),
        new(MarkerType.Triangle, 4.6),
        new(MarkerType.Diamond, 4.4),
        new(MarkerType.Custom, 3.7, TriangleDown),
        new(MarkerType.Custom, 3.7, TriangleRight),
    ];

    public static Marker Cross { get; } = new(MarkerType.Cross, 4.2);

    public static int DashCount => DashPatterns.Length;

    public static int ColourCount => Distinct.Length;

    public static OxyColor Colour(int index, int count)
    {
        if (count <= Distinct.Length)
            return Rgb(Distinct[index]);
        var position = index * (Ramp.Length - 1.0) / (count - 1);
        var stop = Math.Min((int)position, Ramp.Length - 2);
        return OxyColor.Interpolate(Rgb(Ramp[stop]), Rgb(Ramp[stop + 1]), position - stop);
    }

    /// <summary>From the colour itself to a paler one that is still easy to see.</summary>
    public static OxyColor Shade(OxyColor colour, int index, int count) => OxyColor.Interpolate(colour, Paper, 0.45 * index / (count - 1));

    public static OxyColor Region(int index) => Rgb(Pale[index % Pale.Length]);

    public static double[]? Dashes(int index) => DashPatterns[index % DashPatterns.Length];

    public static Marker Marker(int index) => Markers[index % Markers.Length];

    private static OxyColor Rgb(int code) => OxyColor.FromRgb((byte)(code >> 16), (byte)(code >> 8), (byte)code);
}

/// <summary>A marker's shape, with the size at which it looks as large as the others.</summary>
internal sealed record Marker(MarkerType Type, double Size, ScreenPoint[]? Outline = null);

/// <summary>How a series, or its key in the legend, is drawn.</summary>
internal sealed record Look(SeriesStyle Style, OxyColor Colour, double[]? Dashes, Marker Marker)
{
    public const double MarkerStroke = 1.2;

    public double Thickness => Style == SeriesStyle.Guide ? 1 : 1.8;

    /// <summary>Measurements are filled and models' points are open.</summary>
    public OxyColor MarkerFill => Style == SeriesStyle.Measured ? Colour : OxyColors.Transparent;
}
