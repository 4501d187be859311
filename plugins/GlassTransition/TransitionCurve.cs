namespace PolySorb.GlassTransition;

/// <summary>
/// The line of zero entropy, from the dry transition on. It is followed by steps of equal length in (T, ln P), each
/// aimed so that the glass stays on the left, so neither a turning point nor the kink at saturation stops it.
/// </summary>
internal sealed class TransitionCurve
{
    private const double KelvinPerUnit = 40,
        LongestStep = 0.09,
        ShortestStep = 1e-3,
        GentleTurn = 0.2;
    private const int MostPoints = 2000;

    private readonly IGlassTransition surface;
    private readonly IRootFinder roots;
    private readonly List<(double Temperature, double Pressure)> points = [];

    public TransitionCurve(IGlassTransition surface, Interval temperatures, double? highestPressure, IRootFinder roots)
    {
        this.surface = surface;
        this.roots = roots;
        HighestPressure = highestPressure ?? (surface.IsDry ? 200 : 30);
        var dry = surface.Find(0, PressureScale.Pressure, temperatures);
        if (dry.Transitions.Count == 0)
            throw new NoSolutionException(
                dry.Explain(FormattableString.Invariant($"from {temperatures.From:G5} to {temperatures.To:G5} K when it is dry"))
            );
        var dryTg = dry.Transitions[^1].At;
        points.AddRange([(dryTg, 0), FirstUnderGas(dryTg)]);

        var heading = Math.PI / 2;
        var step = LongestStep;
        while (points.Count < MostPoints && !HasLeft(temperatures))
        {
            var aim = Aim(heading, step);
            if ((aim is null || Math.Abs(aim.Value - heading) > GentleTurn) && step > ShortestStep)
            {
                step /= 2;
                continue;
            }

            if (aim is null)
                break;
            points.Add(Moved(aim.Value, step));
            heading = aim.Value;
            step = Math.Min(LongestStep, 1.5 * step);
            if (TurningPoint is null && FindTurningPoint())
                HighestPressure = highestPressure ?? Math.Min(HighestPressure, 2 * TurningPoint!.Value.Pressure);
        }

        IsComplete = HasLeft(temperatures);
        if (IsComplete)
            points[^1] = OnBoundary(temperatures);
    }

    public IReadOnlyList<(double Temperature, double Pressure)> Points => points;

    public double HighestPressure { get; }

    /// <summary>Where the pressure peaks and the retrograde branch begins.</summary>
    public (double Temperature, double Pressure)? TurningPoint { get; private set; }

    /// <summary>Whether it reaches the edge of the searched states, and does not end where the equilibrium phase does.</summary>
    public bool IsComplete { get; }

    private bool HasLeft(Interval temperatures) => !temperatures.Contains(points[^1].Temperature) || points[^1].Pressure > HighestPressure;

    /// <summary>The transition at a pressure that moves it by less than a kelvin.</summary>
    private (double, double) FirstUnderGas(double dryTg)
    {
        var pressure = HighestPressure / 30;
        while (!(surface.EntropyOrNaN(dryTg - 1, pressure) < 0 && surface.EntropyOrNaN(dryTg + 1, pressure) > 0) && pressure > 1e-15)
            pressure /= 2;
        return (TemperatureAt(pressure, dryTg - 1, dryTg + 1), pressure);
    }

    private (double Temperature, double Pressure) Moved(double heading, double step) =>
        (points[^1].Temperature + KelvinPerUnit * step * Math.Cos(heading), points[^1].Pressure * Math.Exp(step * Math.Sin(heading)));

    /// <summary>The heading, nearest to the last one, at which the circle around the last point meets the curve.</summary>
    private double? Aim(double heading, double step)
    {
        double EntropyTowards(double angle)
        {
            var (temperature, pressure) = Moved(angle, step);
            return surface.EntropyOrNaN(temperature, pressure);
        }

        var near = (X: heading, Y: EntropyTowards(heading));
        var turn = near.Y < 0 ? -0.1 : 0.1;
        for (var i = 1; i <= (step > ShortestStep ? 2 : 30) && !double.IsNaN(near.Y); i++)
        {
            var far = (X: heading + i * turn, Y: EntropyTowards(heading + i * turn));
            if (far.Y * near.Y <= 0)
            {
                var aim = NoSolution.OrNaN(() => roots.Root(EntropyTowards, near, far, 1e-9));
                return double.IsFinite(aim) ? aim : null;
            }

            near = far;
        }

        return null;
    }

    private bool FindTurningPoint()
    {
        var before = points[^3];
        var peak = points[^2];
        var after = points[^1];
        if (peak.Pressure < before.Pressure || peak.Pressure <= after.Pressure || after.Temperature > before.Temperature)
            return false;
        var low = 0.97 * Math.Min(before.Pressure, after.Pressure);
        double Depth(double temperature) => -PressureAt(temperature, low, 1.03 * peak.Pressure, 1e-12 * peak.Pressure);
        var (top, depth) = roots.Minimum(Depth, after.Temperature, before.Temperature, 1e-3);
        TurningPoint = -depth > peak.Pressure ? (top, -depth) : peak;
        points[^2] = TurningPoint.Value;
        return true;
    }

    /// <summary>The last step went past the edge; this is where the curve crosses it.</summary>
    private (double, double) OnBoundary(Interval temperatures)
    {
        var inside = points[^2];
        var outside = points[^1];
        if (outside.Pressure > HighestPressure)
        {
            var cold = Math.Min(inside.Temperature, outside.Temperature) - 0.1;
            var warm = Math.Max(inside.Temperature, outside.Temperature) + 0.1;
            var temperature = NoSolution.OrNaN(() => TemperatureAt(HighestPressure, cold, warm));
            return double.IsNaN(temperature) ? outside : (temperature, HighestPressure);
        }

        var edge = Math.Clamp(outside.Temperature, temperatures.From, temperatures.To);
        var low = Math.Min(inside.Pressure, outside.Pressure) * 0.998;
        var high = Math.Max(inside.Pressure, outside.Pressure) * 1.002;
        var pressure = PressureAt(edge, low, high, 1e-12 * inside.Pressure);
        return double.IsNaN(pressure) ? outside : (edge, pressure);
    }

    private double TemperatureAt(double pressure, double cold, double warm) =>
        roots.Root(temperature => surface.At(temperature, pressure).Entropy, cold, warm, 1e-10);

    /// <summary>NaN where the curve does not pass between the two pressures.</summary>
    private double PressureAt(double temperature, double low, double high, double tolerance)
    {
        double Entropy(double pressure) => surface.At(temperature, pressure).Entropy;
        return NoSolution.OrNaN(() => roots.Root(Entropy, low, high, tolerance));
    }
}

/// <summary>For searches that may step outside the model's range.</summary>
internal static class Entropies
{
    /// <summary>NaN where the equilibrium phase does not exist.</summary>
    public static double EntropyOrNaN(this IGlassTransition surface, double temperature, double pressure) =>
        NoSolution.OrNaN(() => surface.At(temperature, pressure).Entropy);
}
