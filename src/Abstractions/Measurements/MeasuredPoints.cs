namespace PolySorb;

/// <summary>The measurements to draw with a step's curves: the data that it names, or else what the model was fitted to.</summary>
/// <param name="step">A step that lists <see cref="Setting"/>.</param>
public sealed class MeasuredPoints(StepContext step)
{
    private const double SameTemperatureKelvin = 0.5;

    /// <summary>The key that names the data.</summary>
    public static Setting Setting { get; } =
        new("data", SettingKind.Names, "the data sets to draw with the curves; if left out, the data of earlier fits is drawn");

    /// <summary>All of them.</summary>
    public IReadOnlyList<Observation> All { get; } =
        step.Settings[Setting] is { } names ? step.Measurements(names) : step.FittedMeasurements;

    private IEnumerable<Observation> Drawn => All.Concat(step.IsForBands ? [] : step.LeftOutBeside(All));

    /// <summary>Whether a point was measured at a temperature (K), as nearly as a thermostat holds one.</summary>
    public static bool IsAt(Observation point, double temperature) =>
        Math.Abs(point.Exposure.Temperature - temperature) <= SameTemperatureKelvin;

    /// <summary>Points as a series, with error bars where the data has uncertainties.</summary>
    public static Series AsSeries(string label, IReadOnlyList<Observation> points, Func<Observation, double> position)
    {
        double[]? Bar(int side) =>
            points.Any(point => point.Sigma is not null) ? [.. points.Select(point => point.Measured + side * (point.Sigma ?? 0))] : null;

        return new Series(label, SeriesStyle.Measured, [.. points.Select(position)], [.. points.Select(point => point.Measured)])
        {
            Low = Bar(-1),
            High = Bar(1),
            Points = points,
        };
    }

    /// <summary>Whether any point is of this quantity.</summary>
    public bool Has(DataQuantity quantity) => All.Any(point => point.Quantity == quantity);

    /// <summary>The matching points as one series, or no series where there are none.</summary>
    public IEnumerable<Series> Where(string label, Func<Observation, bool> matches, Func<Observation, double> position)
    {
        var points = Drawn.Where(matches).ToList();
        return points.Count > 0 ? [AsSeries(label, points, position)] : [];
    }

    /// <summary>Adds to a grid's figure the points that were measured at its temperatures and composition.</summary>
    public Figure AddTo(Figure figure, IConditionGrid grid, IPolymer? polymer)
    {
        if (figure.X.Quantity is not ("pressure" or "activity"))
            return figure;
        var gas = grid[0].Gas;
        var quantity = figure.Y.Quantity.Split('.')[0];
        var areNamed = step.Settings[Setting] is not null;
        bool IsOfGas(GasMixture other) => other.Label == gas.Label || (areNamed && other.Names.All(gas.Names.Contains));
        bool IsShown(Observation point) =>
            point.Quantity.Name == quantity
            && point.Polymer == polymer?.Name
            && point.Exposure.Scale == grid.Scale
            && IsOfGas(point.Exposure.Gas);
        double Isotherm(Observation point) => grid.Temperatures.MinBy(temperature => Math.Abs(temperature - point.Exposure.Temperature));

        var series = figure.Series.ToList();
        var curves = Drawn
            .Where(IsShown)
            .GroupBy(point => new { Gas = grid.Gases.Count > 1 ? point.Gas : null, Temperature = Isotherm(point) });
        foreach (var curve in curves)
        {
            var (name, temperature) = (curve.Key.Gas, curve.Key.Temperature);
            var points = curve.Where(point => IsAt(point, temperature)).ToList();
            var label = Series.LabelOf(name, grid.Temperatures.Count > 1 ? step.Format("temperature", "K", temperature) : null);
            if (points.Count > 0)
                series.Add(AsSeries(label, points, point => point.Exposure.Level) with { Gas = name });
        }

        return figure with
        {
            Series = series,
        };
    }
}
