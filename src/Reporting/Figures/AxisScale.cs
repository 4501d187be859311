using System.Globalization;
using OxyPlot.Axes;
using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>What an axis leaves between the values and the frame.</summary>
internal enum AxisRoom
{
    /// <summary>Nothing, so that regions fill the plot.</summary>
    None,

    /// <summary>The way to the next tick; a curve may end on the frame.</summary>
    ToTick,

    /// <summary>At least enough for a marker.</summary>
    Margin,
}

/// <summary>An axis whose round limits hold every value, in the display unit, with any large power of ten moved into its title.</summary>
internal sealed class AxisScale
{
    private const int WantedSteps = 7,
        TitleLength = 44,
        UnitLength = 32;
    private const double Padding = 0.02,
        Largest = 1e250;

    private readonly Axis axis;
    private readonly ShownUnit unit;
    private readonly double minimum,
        maximum,
        step,
        divisor = 1;
    private readonly int exponent;

    /// <param name="axis">As the step declared it.</param>
    /// <param name="units">The user's units.</param>
    /// <param name="values">In the axis's own unit; at least one can be shown.</param>
    /// <param name="room">What to leave between the values and the frame.</param>
    /// <param name="view">The reader's own unit and limits.</param>
    public AxisScale(Axis axis, DisplayUnits units, List<double> values, AxisRoom room, AxisView view)
    {
        this.axis = axis;
        unit = view.Unit is { } chosen ? ShownUnit.Between(axis.Unit, chosen) : ShownUnit.For(units, axis.Quantity, axis.Unit);
        var isZoomed =
            view is { From: { } from, To: { } to } && CanShow(axis, from) && CanShow(axis, to) && to - from > 1e-9 * Math.Abs(to);
        if (isZoomed)
            (values, room) = ([view.From!.Value, view.To!.Value], AxisRoom.None);

        // A logarithm needs the true zero.
        if (axis.Logarithmic && unit.Offset != 0)
            unit = new ShownUnit(axis.Unit);
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var own in values)
        {
            if (CanShow(axis, own))
                (low, high) = (Math.Min(low, unit.Value(own)), Math.Max(high, unit.Value(own)));
        }

        if (axis.Logarithmic)
        {
            (minimum, maximum) = room == AxisRoom.None && high > (isZoomed ? 1.5 : 2) * low ? (low, high) : LogarithmicLimits(low, high);
            return;
        }

        var size = Math.Max(Math.Max(Math.Abs(low), Math.Abs(high)), 1 / Largest);
        var power = NumberText.Exponent(size);
        if (size > 1 / Largest && power is < -3 or > 4)
        {
            exponent = power;
            divisor = Math.Pow(10, power);
        }

        (minimum, maximum, step) = LinearLimits(low / divisor, high / divisor, room);
    }

    /// <summary>The lower limit, in plotted units.</summary>
    public double Minimum => minimum;

    /// <summary>The upper limit, in plotted units.</summary>
    public double Maximum => maximum;

    public Axis Axis => axis;

    public ShownUnit Unit => unit;

    /// <summary>Both limits, in the axis's own unit.</summary>
    public Interval Limits => new((minimum * divisor - unit.Offset) / unit.Factor, (maximum * divisor - unit.Offset) / unit.Factor);

    public static bool CanShow(Axis axis, double value) => Math.Abs(value) < Largest && (!axis.Logarithmic || value > 1 / Largest);

    /// <summary>A value as it is plotted; NaN if it cannot be.</summary>
    public double Plotted(double own) => CanShow(axis, own) ? unit.Value(own) / divisor : double.NaN;

    public OxyPlot.Axes.Axis ToPlotAxis(AxisPosition position, double fontSize, double titleRoom)
    {
        OxyPlot.Axes.Axis plotted = axis.Logarithmic
            ? new DecadeAxis()
            : new LinearAxis
            {
                MajorStep = step,
                MinorStep = step / 2,
                LabelFormatter = LinearLabel,
            };
        plotted.Position = position;
        plotted.Minimum = minimum;
        plotted.Maximum = maximum;
        if (axis.Reversed)
        {
            plotted.StartPosition = 1;
            plotted.EndPosition = 0;
        }

        plotted.Title = Title();
        plotted.ClipTitle = false;
        plotted.AxisTitleDistance = position == AxisPosition.Left ? 13 : 8;
        plotted.TitleFontSize = Math.Min(fontSize, titleRoom / TextWidth.Of(plotted.Title, 1));
        plotted.TickStyle = TickStyle.Outside;
        plotted.MajorTickSize = 5;
        plotted.MinorTickSize = 2.5;
        plotted.TicklineColor = Palette.Ink;
        return plotted;
    }

    private string Title()
    {
        var words = PlainText.Shortened(axis.Label is { } label ? Typeset.Formulas(label) : Typeset.Quantity(axis.Quantity), TitleLength);
        var factor = exponent == 0 ? "" : Typeset.PowerOfTen(NumberText.Count(exponent));
        var measure = PlainText.Shortened($"{factor} {Typeset.Unit(unit.Text)}".Trim(), UnitLength);

        // OxyPlot would read ^{ and _{ as markup, so an invisible space parts them.
        return (measure.Length == 0 ? words : $"{words} ({measure})").Replace("{", "\u200b{", StringComparison.Ordinal);
    }

    private string LinearLabel(double value)
    {
        var decimals = Math.Clamp(-NumberText.Exponent(step), 0, 15);
        return Math.Abs(value) < step / 100
            ? "0"
            : Typeset.Number(value.ToString("F" + NumberText.Count(decimals), CultureInfo.InvariantCulture));
    }

    private static (double Minimum, double Maximum, double Step) LinearLimits(double low, double high, AxisRoom room)
    {
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        if (size <= 1 / Largest)
            return (-1, 1, 0.5);
        if (high - low <= 1e-9 * size)
            (low, high) = (low - size / 10, high + size / 10);
        if (room != AxisRoom.None)
        {
            // Amounts that start near zero are read against it, and a margin never crosses it.
            var margin = room == AxisRoom.Margin ? Padding * (high - low) : 0;
            low = low >= 0 && low < high / 5 ? 0 : low - margin;
            high = high <= 0 && high > low / 5 ? 0 : high + margin;
        }

        var rough = (high - low) / WantedSteps;
        var decade = Math.Pow(10, NumberText.Exponent(rough));
        var step =
            decade
            * (rough / decade) switch
            {
                <= 1.1 => 1,
                <= 2.2 => 2,
                <= 5.5 => 5,
                _ => 10,
            };
        var half = step / 2;
        if (room == AxisRoom.None)
            return (low, high, step);

        // A value that lies on a tick but for rounding must neither add a step nor fall outside.
        return (Math.Min(low, Math.Floor(low / half + 1e-9) * half), Math.Max(high, Math.Ceiling(high / half - 1e-9) * half), step);
    }

    /// <summary>Out to the next 1, 2 or 5 times a power of ten.</summary>
    private static (double Minimum, double Maximum) LogarithmicLimits(double low, double high)
    {
        (low, high) = (low / (1 + Padding), high * (1 + Padding));
        var (below, above) = (Math.Pow(10, NumberText.Exponent(low)), Math.Pow(10, NumberText.Exponent(high)));
        return (
            below
                * (low / below) switch
                {
                    >= 5 => 5,
                    >= 2 => 2,
                    _ => 1,
                },
            above
                * (high / above) switch
                {
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                }
        );
    }
}
