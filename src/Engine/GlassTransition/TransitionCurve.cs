using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.GlassTransition;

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

    private readonly EntropySurface surface;
    private readonly List<(double Temperature, double Pressure)> points = [];

    public TransitionCurve(EntropySurface surface, Interval temperatures, double? highestPressure)
    {
        (this.surface, HighestPressure) = (surface, highestPressure ?? (surface.IsDry ? 200 : 30));
        var dry = Transitions.InTemperature(temperature => surface.EntropyAt(temperature, 0), temperatures);
        if (dry.Zeros is not [.., var (dryTg, _)])
            throw new NoSolutionException(
                Transitions.Explain(
                    dry,
                    FormattableString.Invariant($"from {temperatures.From:G5} to {temperatures.To:G5} K when it is dry")
                )
            );
        points.AddRange([(dryTg, 0), FirstUnderGas(dryTg)]);

        for (double heading = Math.PI / 2, step = LongestStep; points.Count < MostPoints && !HasLeft(temperatures);)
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
            (heading, step) = (aim.Value, Math.Min(LongestStep, 1.5 * step));
            if (TurningPoint is not null || !FindTurningPoint())
                continue;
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
        while (!(surface.EntropyAt(dryTg - 1, pressure) < 0 && surface.EntropyAt(dryTg + 1, pressure) > 0) && pressure > 1e-15)
            pressure /= 2;
        return (Roots.Between(temperature => surface.At(temperature, pressure).Entropy, dryTg - 1, dryTg + 1, 1e-10), pressure);
    }

    private (double Temperature, double Pressure) Moved(double heading, double step) =>
        (points[^1].Temperature + KelvinPerUnit * step * Math.Cos(heading), points[^1].Pressure * Math.Exp(step * Math.Sin(heading)));

    /// <summary>The heading, nearest to the last one, at which the circle around the last point meets the curve.</summary>
    private double? Aim(double heading, double step)
    {
        double EntropyTowards(double angle) =>
            Moved(angle, step) is var (temperature, pressure) ? surface.EntropyAt(temperature, pressure) : 0;
        var near = (X: heading, Y: EntropyTowards(heading));
        var turn = near.Y < 0 ? -0.1 : 0.1;
        for (var i = 1; i <= (step > ShortestStep ? 2 : 30) && !double.IsNaN(near.Y); i++)
        {
            var far = (X: heading + i * turn, Y: EntropyTowards(heading + i * turn));
            if (far.Y * near.Y <= 0)
                return NoSolution.OrNaN(() => Roots.Between(EntropyTowards, near, far, 1e-9)) is var aim && double.IsFinite(aim)
                    ? aim
                    : null;
            near = far;
        }

        return null;
    }

    private bool FindTurningPoint()
    {
        if (
            points is not [.., var before, var peak, var after]
            || peak.Pressure < before.Pressure
            || peak.Pressure <= after.Pressure
            || after.Temperature > before.Temperature
        )
            return false;
        double PressureAt(double temperature) =>
            Roots.Between(
                pressure => surface.At(temperature, pressure).Entropy,
                0.97 * Math.Min(before.Pressure, after.Pressure),
                1.03 * peak.Pressure,
                1e-12 * peak.Pressure
            );
        var (top, lowered) = Roots.Minimum(
            temperature => -NoSolution.OrNaN(() => PressureAt(temperature)),
            after.Temperature,
            before.Temperature,
            1e-3
        );
        TurningPoint = -lowered > peak.Pressure ? (top, -lowered) : peak;
        points[^2] = TurningPoint.Value;
        return true;
    }

    /// <summary>The last step went past the edge; this is where the curve crosses it.</summary>
    private (double, double) OnBoundary(Interval temperatures)
    {
        var (inside, outside) = (points[^2], points[^1]);
        var edge = Math.Clamp(outside.Temperature, temperatures.From, temperatures.To);
        var crossing =
            outside.Pressure > HighestPressure
                ? (
                    Temperature: NoSolution.OrNaN(() =>
                        Roots.Between(
                            t => surface.At(t, HighestPressure).Entropy,
                            Math.Min(inside.Temperature, outside.Temperature) - 0.1,
                            Math.Max(inside.Temperature, outside.Temperature) + 0.1,
                            1e-10
                        )
                    ),
                    Pressure: HighestPressure
                )
                : (
                    Temperature: edge,
                    Pressure: NoSolution.OrNaN(() =>
                        Roots.Between(
                            p => surface.At(edge, p).Entropy,
                            Math.Min(inside.Pressure, outside.Pressure) * 0.998,
                            Math.Max(inside.Pressure, outside.Pressure) * 1.002,
                            1e-12 * inside.Pressure
                        )
                    )
                );
        return double.IsNaN(crossing.Temperature + crossing.Pressure) ? outside : crossing;
    }
}
