using MathNet.Numerics.Interpolation;
using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Transport;

/// <summary>The isosteric heat with no model: isotherms are interpolated to one uptake, and ln P is regressed on 1/T.</summary>
internal sealed class MeasuredIsosteres
{
    private readonly StepScope step;
    private readonly Observation first;
    private readonly List<(double Temperature, Interval Amounts, IInterpolation LnPressure)> isotherms = [];
    private readonly IReadOnlyList<double> amounts;

    public MeasuredIsosteres(StepScope step)
    {
        var names = step.Settings[Data]!;
        if ((step.Settings[ExposureGrid.Pressure] ?? step.Settings[ExposureGrid.Activity]) is { } misplaced)
            throw misplaced.Error("with 'data', the rows are chosen by 'uptake'");
        var points = ObservationReader
            .Read(step, names)
            .Where(point => SorptionObservable.Amounts.Contains(point.Observable) && point is { Measured: > 0, Exposure.Level: > 0 })
            .ToList();
        if (
            points.DistinctBy(point => (point.Observable, point.Polymer, point.Exposure.Gas.Label, point.Exposure.Scale)).Count() != 1
            || points[0].Exposure is { Scale: PressureScale.Activity } or { Gas.Present.Length: > 1 }
        )
            throw names.Error("the data must be isotherms of one gas in one polymer, all in one quantity, against pressure or fugacity");
        (this.step, first) = (step, points[0]);

        foreach (
            var same in points.GroupBy(point =>
                points.First(other => MeasuredPoints.IsAt(point, other.Exposure.Temperature)).Exposure.Temperature
            )
        )
        {
            var curve = same.GroupBy(point => point.Measured, point => Math.Log(point.Exposure.Level))
                .OrderBy(repeats => repeats.Key)
                .ToList();
            double[] x = [.. curve.Select(repeats => Math.Log(repeats.Key))],
                y = [.. curve.Select(repeats => repeats.Average())];
            if (x.Length < 2)
                continue;
            isotherms.Add(
                (
                    same.Average(point => point.Exposure.Temperature),
                    new Interval(curve[0].Key, curve[^1].Key),
                    x.Length > 2 ? CubicSpline.InterpolatePchipSorted(x, y) : LinearSpline.InterpolateSorted(x, y)
                )
            );
        }

        var (lowest, highest) =
            isotherms.Count < 2
                ? default
                : (isotherms.Max(isotherm => isotherm.Amounts.From), isotherms.Min(isotherm => isotherm.Amounts.To));
        amounts =
            isotherms.Count < 2
                ? throw names.Error("the data needs isotherms of at least two points at two or more temperatures")
                : step.Settings[Uptake]?.Sweep(first.Observable.Quantity.Unit)
                    ?? (
                        lowest < highest
                            ? Spaced.Evenly(lowest, highest, 10)
                            : throw names.Error("no uptake was measured at all temperatures; choose some with \"uptake\"")
                    );
    }

    public static Setting Data { get; } = new("data", SettingKind.Names, "measured isotherms at several temperatures, in place of a model");

    public static Setting Uptake { get; } =
        new(
            "uptake",
            SettingKind.Any,
            "with data: the amounts to report, in the data's kind of unit; ten that all isotherms reach if left out"
        );

    public StepResult Run()
    {
        var (table, quantity) = (new ResultTable(amounts.Count), first.Observable.Quantity);
        table.Result.Columns.Add(new Column($"{quantity.Name}.{first.Gas}", quantity.Unit, amounts));
        var (heats, errors, counts) = (
            table.Add("isostericHeat", "J/mol"),
            table.AddDifference("isostericHeat.stdError", "J/mol"),
            table.Add("isotherms", "")
        );
        var result = table.Fill(step, row =>
        {
            var reaching = isotherms.FindAll(isotherm => isotherm.Amounts.Contains(amounts[row]));
            if (reaching.Count < 2)
                throw new NoSolutionException("fewer than two isotherms reach this amount, and none is extrapolated");
            var line = StraightLine.Fit(
                reaching.ConvertAll(isotherm => 1 / isotherm.Temperature),
                reaching.ConvertAll(isotherm => isotherm.LnPressure.Interpolate(Math.Log(amounts[row])))
            );
            (heats[row], errors[row], counts[row]) = (
                -PhysicalConstants.R * line.Slope,
                PhysicalConstants.R * line.SlopeError,
                reaching.Count
            );
        });

        double[] Bar(int side) => [.. heats.Zip(errors, (heat, error) => heat + side * error)];
        result.Figures.Add(
            new Figure(
                "isostericHeat",
                $"Isosteric heat of {first.Gas} in {first.Polymer}, from the measured isotherms",
                new Axis(quantity.Name, quantity.Unit),
                new Axis("isostericHeat", "J/mol"),
                [new Series("", SeriesStyle.Measured, amounts, heats) { Low = Bar(-1), High = Bar(1) }]
            )
        );
        return result;
    }
}
