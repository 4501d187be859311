namespace PolySorb.GlassTransition;

/// <summary>Draws a transition curve as a map of glass and rubber over temperature and pressure.</summary>
internal static class TransitionMap
{
    private const double MarginKelvin = 15;

    public static Figure Draw(TransitionCurve curve, IGlassTransition surface, Interval search, string title, IEnumerable<Series> measured)
    {
        // A vapour softens a polymer at pressures that a linear axis up to the liquid side would hide.
        var isLogarithmic = curve.Points[1].Pressure < 1e-3 * curve.Points.Max(point => point.Pressure);
        var points = curve.Points.Skip(isLogarithmic ? 1 : 0).ToList();
        var (cold, hot) = (points.Min(point => point.Temperature), points.Max(point => point.Temperature));
        var temperatures = new Interval(
            Math.Min(cold, Math.Max(search.From, cold - MarginKelvin)),
            Math.Max(hot, Math.Min(search.To, hot + MarginKelvin))
        );
        var pressures = new Interval(
            points.Min(point => point.Pressure),
            Math.Max(points.Max(point => point.Pressure), isLogarithmic ? 0 : curve.HighestPressure)
        );

        var saturation = Spaced
            .Evenly(temperatures.From, temperatures.To, 120)
            .Select(temperature => (temperature, pressure: surface.SaturationPressure(temperature) ?? double.NaN))
            .Where(point => pressures.Contains(point.pressure))
            .ToList();
        return new Figure(
            "map",
            title,
            new Axis("temperature", "K"),
            new Axis("pressure", "MPa") { Logarithmic = isLogarithmic },
            [
                .. curve.IsComplete ? Regions(points, surface, temperatures, pressures) : [],
                .. saturation.Count > 1 ? new[] { Through($"saturation of {surface.Gas.Label}", SeriesStyle.Guide, saturation) } : [],
                Through("", SeriesStyle.Line, points),
                .. measured,
            ]
        );
    }

    /// <summary>
    /// The curve cuts the frame in two. If a corner is not what that implies, there is a second branch, and nothing is shaded.
    /// </summary>
    private static IEnumerable<Series> Regions(
        List<(double Temperature, double Pressure)> curve,
        IGlassTransition surface,
        Interval temperatures,
        Interval pressures
    )
    {
        (double Temperature, double Pressure)[] corners =
        [
            (temperatures.From, pressures.From),
            (temperatures.From, pressures.To),
            (temperatures.To, pressures.To),
            (temperatures.To, pressures.From),
        ];
        var glassCorners = 2;
        if (curve[^1].Temperature <= temperatures.From)
            glassCorners = 1;
        else if (curve[^1].Temperature >= temperatures.To)
            glassCorners = 3;
        for (var k = 0; k < corners.Length; k++)
        {
            var expectedSign = k < glassCorners ? -1 : 1;
            if (expectedSign * surface.EntropyOrNaN(corners[k].Temperature, corners[k].Pressure) < -1e-7)
                return [];
        }

        var start = (curve[0].Temperature, pressures.From);
        return
        [
            Through("glass", SeriesStyle.Region, [start, .. curve, .. Enumerable.Reverse(corners[..glassCorners])]),
            Through("rubber", SeriesStyle.Region, [start, .. curve, .. corners[glassCorners..]]),
        ];
    }

    private static Series Through(string label, SeriesStyle style, List<(double X, double Y)> points) =>
        new(label, style, [.. points.Select(point => point.X)], [.. points.Select(point => point.Y)]);
}
