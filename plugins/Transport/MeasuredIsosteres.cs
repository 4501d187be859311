using MathNet.Numerics.Interpolation;

namespace PolySorb.Transport;

/// <summary>The isosteric heat with no model: isotherms are interpolated to one uptake, and ln P is regressed on 1/T.</summary>
internal sealed class MeasuredIsosteres
{
    private readonly StepContext step;
    private readonly Observation first;
    private readonly List<Isotherm> isotherms;
    private readonly IReadOnlyList<double> amounts;
    private readonly IReadOnlyList<Notice> pooled;

    public MeasuredIsosteres(StepContext step)
    {
        this.step = step;
        var names = step.Settings[Data]!;
        if ((step.Settings[CommonSettings.Pressure] ?? step.Settings[CommonSettings.Activity]) is { } misplaced)
            throw misplaced.Error("this key cannot be used with 'data'; choose the rows with 'uptake'");
        var points = step.Measurements(names)
            .Where(point => Amounts.All.Contains(point.Quantity) && point is { Measured: > 0, Exposure.Level: > 0 })
            .ToList();
        var kinds = points.DistinctBy(point => (point.Quantity, point.Polymer, point.Exposure.Gas.Label, point.Exposure.Scale)).Count();
        if (kinds != 1 || points[0].Exposure is { Scale: PressureScale.Activity } or { Gas.Present.Count: > 1 })
            throw names.Error("the data must be isotherms of one gas in one polymer, all in one quantity, against pressure or fugacity");
        first = points[0];
        pooled = Branches.Review(points);

        double NominalTemperature(Observation point) =>
            points.First(other => MeasuredPoints.IsAt(point, other.Exposure.Temperature)).Exposure.Temperature;
        isotherms = [.. points.GroupBy(NominalTemperature).Select(Interpolate).OfType<Isotherm>()];
        if (isotherms.Count < 2)
            throw names.Error("the data needs isotherms of at least two points at two or more temperatures");
        amounts = step.Settings[Uptake]?.Sweep(first.Quantity.Unit) ?? SharedAmounts(names);
    }

    public static Setting Data { get; } =
        new("data", SettingKind.Names, "measured isotherms at several temperatures, to use instead of a model");

    public static Setting Uptake { get; } =
        new(
            "uptake",
            SettingKind.Any,
            "with 'data': the sorbed amounts at which to give the heat, in the same kind of unit as the data; "
                + "if left out, ten amounts that all isotherms reach"
        );

    public StepResult Run()
    {
        var table = new ResultTable(step, amounts.Count);
        var quantity = first.Quantity;
        table.Result.Columns.Add(new Column($"{quantity.Name}.{first.Gas}", quantity.Unit, amounts));
        var heats = table.Add("isostericHeat", "J/mol");
        var errors = table.AddErrors("isostericHeat.stdError", "J/mol");
        var counts = table.Add("isotherms", "");
        var result = table.Fill(row =>
        {
            var reaching = isotherms.FindAll(isotherm => isotherm.Amounts.Contains(amounts[row]));
            var line = Isostere(reaching, amounts[row]);
            heats[row] = -PhysicalConstants.R * line.Slope;
            errors[row] = PhysicalConstants.R * line.SlopeError;
            counts[row] = reaching.Count;
        });

        foreach (var notice in pooled)
            result.Notices.Add(notice);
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

    /// <summary>ln P against 1/T at one amount.</summary>
    private static StraightLine Isostere(List<Isotherm> reaching, double amount)
    {
        if (reaching.Count < 2)
            throw new NoSolutionException("fewer than two isotherms reach this amount, and isotherms are not extrapolated");
        var lnPressures = reaching.ConvertAll(isotherm => isotherm.LnPressure.Interpolate(Math.Log(amount)));
        return StraightLine.Fit(reaching.ConvertAll(isotherm => 1 / isotherm.Temperature), lnPressures);
    }

    /// <summary>Null for fewer than two different amounts.</summary>
    private static Isotherm? Interpolate(IEnumerable<Observation> points)
    {
        var curve = points
            .GroupBy(point => point.Measured, point => Math.Log(point.Exposure.Level))
            .OrderBy(repeats => repeats.Key)
            .ToList();
        if (curve.Count < 2)
            return null;
        double[] x = [.. curve.Select(repeats => Math.Log(repeats.Key))],
            y = [.. curve.Select(repeats => repeats.Average())];
        IInterpolation spline = x.Length > 2 ? CubicSpline.InterpolatePchipSorted(x, y) : LinearSpline.InterpolateSorted(x, y);
        return new Isotherm(points.Average(point => point.Exposure.Temperature), new Interval(curve[0].Key, curve[^1].Key), spline);
    }

    private double[] SharedAmounts(SettingValue place)
    {
        var lowest = isotherms.Max(isotherm => isotherm.Amounts.From);
        var highest = isotherms.Min(isotherm => isotherm.Amounts.To);
        return lowest < highest
            ? Spaced.Evenly(lowest, highest, 10)
            : throw place.Error("the isotherms have no range of uptake in common; choose the amounts with \"uptake\"");
    }

    /// <summary>ln P against the logarithm of the amount.</summary>
    private sealed record Isotherm(double Temperature, Interval Amounts, IInterpolation LnPressure);
}
