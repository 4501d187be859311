using OxyPlot;

namespace PolySorb.Reporting;

/// <summary>How a reader wants an axis, where that differs from what the figure says. The limits are in the axis's own unit.</summary>
internal sealed record AxisView(bool? Logarithmic = null, string? Unit = null, double? From = null, double? To = null);

internal sealed record PictureView(AxisView X, AxisView Y)
{
    public static PictureView AsDeclared { get; } = new(new(), new());

    public bool IsZoomed => X.From is not null || Y.From is not null;
}

/// <summary>Where things came to lie in a picture, for a page that lets the reader point at them.</summary>
internal sealed record PictureLayout(OxyRect Area, AxisScale X, AxisScale Y, Func<double, double, ScreenPoint> Place);
