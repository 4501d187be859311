using PolySorb.Engine.Fitting;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>The measurements to draw with a step's curves: the data that it names, or else what the model was fitted to.</summary>
internal sealed class MeasuredPoints(StepScope step)
{
    private const double SameTemperatureKelvin = 0.5;
    private readonly bool areNamed = step.Settings[Setting] is not null;

    public static Setting Setting { get; } =
        new("data", SettingKind.Names, "data sets to draw beside the curves; those of earlier fits if left out");

    public IReadOnlyList<Observation> All { get; } =
        step.Settings[Setting] is { } names ? ObservationReader.Read(step, names) : step.State.Fitted;

    public bool Has(DataQuantity quantity) => All.Any(point => point.Observable.Quantity == quantity);

    public static bool IsAt(Observation point, double temperature) =>
        Math.Abs(point.Exposure.Temperature - temperature) <= SameTemperatureKelvin;

    /// <summary>The matching points as one series, or no series where there are none.</summary>
    public IEnumerable<Series> Where(string label, Func<Observation, bool> matches, Func<Observation, double> position) =>
        All.Where(matches).ToList() is { Count: > 0 } points ? [FitFigures.Measured(label, points, position)] : [];

    /// <summary>Adds the points that were measured at the grid's temperatures and composition.</summary>
    public Figure AddTo(Figure figure, ExposureGrid grid, string? polymer)
    {
        if (figure.X.Quantity is not ("pressure" or "activity"))
            return figure;
        var gas = grid[0].Gas;
        var points = All.Where(point =>
            point.Observable.Quantity.Name == figure.Y.Quantity.Split('.')[0]
            && point.Polymer == polymer
            && point.Exposure.Scale == grid.Scale
            && (point.Exposure.Gas.Label == gas.Label || (areNamed && point.Exposure.Gas.Names.All(gas.Names.Contains)))
        );
        var series = points
            .GroupBy(point =>
                (
                    Gas: grid.Gases.Count > 1 ? point.Gas : null,
                    Temperature: grid.Temperatures.MinBy(t => Math.Abs(t - point.Exposure.Temperature))
                )
            )
            .Select(group => (group.Key, Points: group.Where(point => IsAt(point, group.Key.Temperature)).ToList()))
            .Where(group => group.Points.Count > 0)
            .Select(group =>
                FitFigures.Measured(
                    Labels.Join(group.Key.Gas, grid.Temperatures.Count > 1 ? step.Format("temperature", "K", group.Key.Temperature) : null),
                    group.Points,
                    point => point.Exposure.Level
                )
            );
        return figure with { Series = [.. figure.Series, .. series] };
    }
}
