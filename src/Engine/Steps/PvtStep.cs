using System.Runtime.Intrinsics;
using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>The volume of the pure polymer.</summary>
internal sealed class PvtStep : PredictionStep
{
    private const int MostCurves = 30;

    public override string Id => "pvt";

    public override string Summary => "specific volume, expansivity, compressibility and hole fraction of the pure polymer";

    public override IReadOnlyList<Setting> Settings { get; } =
    [ExposureGrid.Pressure with { Help = "the pressure; 1 atm if left out" }, MeasuredPoints.Setting];

    protected override Func<StepResult> Plan(StepScope step)
    {
        var (polymer, temperatures, measured) = (step.Polymer, step.Temperatures, new MeasuredPoints(step));
        var pressures = step.Settings[ExposureGrid.Pressure] is { } json
            ? ExposureGrid.Levels(json, ExposureGrid.Pressure)
            : [PhysicalConstants.AtmosphereMPa];
        var volume = step.Model.Mixture([], polymer).Volume;
        var properties = volume.At(temperatures[0]).Properties;
        var rows = step.RowCount(temperatures.Count, pressures.Count);
        return () =>
        {
            var table = new ResultTable(rows);
            var (kelvins, megapascals, volumes) = (
                table.Add("temperature", "K"),
                table.Add("pressure", "MPa"),
                table.Add("specificVolume", "cm3/g")
            );
            var (densities, expansivities) = (table.Add("density", "g/cm3"), table.Add("expansivity", "1/K"));
            var (compressibilities, holes) = (table.Add("compressibility", "1/MPa"), table.Add("holeFraction", ""));
            var result = table.Fill(step, row =>
            {
                var (temperature, pressure) = (kelvins[row], megapascals[row]) = (
                    temperatures[row / pressures.Count],
                    pressures[row % pressures.Count]
                );
                (volumes[row], expansivities[row], compressibilities[row]) = StateAt(volume, temperature, pressure);
                (densities[row], holes[row]) = (1 / volumes[row], volume.At(temperature).HoleFraction(temperature, pressure) ?? double.NaN);
            });

            if (result.Failures.Count < rows && holes.All(double.IsNaN))
                result.Columns.Remove(result["holeFraction"]);
            foreach (var property in volume.DependsOnTable ? [] : properties)
                result.Scalars.Add(property);
            foreach (var column in result.Columns.Where(column => column.Name is "specificVolume" or "holeFraction"))
                result.Figures.Add(Draw(step, column, temperatures, pressures, measured));
            return result;
        };
    }

    private static (double Volume, double Expansivity, double Compressibility) StateAt(
        Bound<IPolymerVolume> model,
        double temperature,
        double pressure
    )
    {
        var v = model
            .At(temperature)
            .SpecificVolume(new Dual4(temperature, Vector256.Create(1.0, 0, 0, 0)), new Dual4(pressure, Vector256.Create(0, 1.0, 0, 0)));
        if (!(v.Value > 0 && v.Gradient[1] < 0 && double.IsFinite(v.Gradient[0])))
            throw new NoSolutionException("the model has no stable volume here");

        // Dual numbers cannot see into a table of parameters, so its share of the slope is a difference.
        const double Kelvin = 1e-3;
        double WithValuesOf(double other) => model.At(other).SpecificVolume<Real>(temperature, pressure).Value;
        var fromTables = model.DependsOnTable
            ? (WithValuesOf(temperature + Kelvin) - WithValuesOf(temperature - Kelvin)) / (2 * Kelvin)
            : 0;
        return (v.Value, (v.Gradient[0] + fromTables) / v.Value, -v.Gradient[1] / v.Value);
    }

    /// <summary>Isobars where there are several temperatures, and else the one isotherm.</summary>
    private static Figure Draw(
        StepScope step,
        Column column,
        IReadOnlyList<double> temperatures,
        IReadOnlyList<double> pressures,
        MeasuredPoints measured
    )
    {
        var (title, ordinate) = (
            $"{(column.Name == "holeFraction" ? "Hole fraction" : "Specific volume")} of {step.Polymer}",
            new Axis(column.Name, column.Unit)
        );
        bool IsShown(Fitting.Observation point) => point.Observable.Quantity.Name == column.Name && point.Polymer == step.Polymer;
        if (temperatures.Count == 1)
        {
            return new Figure(
                column.Name,
                title,
                new Axis("pressure", "MPa"),
                ordinate,
                [
                    new Series("", SeriesStyle.Line, pressures, column.Values),
                    .. measured.Where(
                        "",
                        point => IsShown(point) && MeasuredPoints.IsAt(point, temperatures[0]),
                        point => point.Exposure.Level
                    ),
                ]
            );
        }

        IEnumerable<Series> Isobar(double pressure, int index)
        {
            var label = pressures.Count > 1 ? step.Format("pressure", "MPa", pressure) : "";
            return measured
                .Where(
                    label,
                    point => IsShown(point) && Math.Abs(point.Exposure.Level - pressure) < 0.15,
                    point => point.Exposure.Temperature
                )
                .Prepend(
                    new Series(
                        label,
                        SeriesStyle.Line,
                        temperatures,
                        new Slice(column.Values, index, temperatures.Count, stride: pressures.Count)
                    )
                );
        }

        return new Figure(
            column.Name,
            title,
            new Axis("temperature", "K"),
            ordinate,
            [.. pressures.SelectMany((pressure, index) => index % (1 + pressures.Count / MostCurves) == 0 ? Isobar(pressure, index) : [])]
        );
    }
}
