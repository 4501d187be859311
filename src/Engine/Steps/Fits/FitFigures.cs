using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>For each measured quantity, the points with the fitted curves, and the residuals.</summary>
internal static class FitFigures
{
    private const int CurvePoints = 60,
        MostCurves = 30;

    public static IEnumerable<Figure> Of(StepScope step, IReadOnlyList<FitSolution> fits)
    {
        var solved = fits.Where(fit => fit.Failure is null).ToList();
        List<Row> leftOut =
        [
            .. step.LeftOutBeside(solved.SelectMany(fit => fit.Problem.Points)).Select(point => new Row(null, point, double.NaN)),
        ];
        step.Redraw = move =>
        {
            var rows = solved.SelectMany(fit => RowsAt(move(fit.Model.Recording(null)), fit)).ToList();
            var errors = rows.Where(row => row.Point.Counts).Select(row => 100 * Math.Abs(row.Fitted / row.Point.Measured - 1));
            var moved = new StepResult { Scalars = { new Scalar("aard", "%", errors.DefaultIfEmpty(double.NaN).Average()) } };
            foreach (var figure in Draw(step, [.. rows, .. leftOut]))
                moved.Figures.Add(figure);
            return moved;
        };
        return Draw(
            step,
            [
                .. solved.SelectMany(fit =>
                    fit.Problem.Points.Select((point, i) => new Row(fit.Model, point, fit.Predictions[i].Value))
                ),
                .. leftOut,
            ]
        );
    }

    private static IEnumerable<Row> RowsAt(Model model, FitSolution fit) =>
        fit.Problem.Points.Select(point => new Row(model, point, point.TryPredict(point.ModelFor(model)).Value));

    private static IEnumerable<Figure> Draw(StepScope step, List<Row> rows)
    {
        var kinds = rows.GroupBy(row => new { row.Point.Kind, Abscissa = row.Point.Observable.Abscissa(row.Point) }).ToList();
        foreach (var kind in kinds)
        {
            var (observable, quantity, _) = kind.Key.Kind;
            var abscissa = kind.Key.Abscissa;
            var points = kind.Select(row => row.Point).ToList();
            var groups = kind.GroupBy(Labeller(step, points)).ToList();
            var suffix = kinds.Count == 1 ? "" : $"-{quantity.Name}";
            if (kinds.Count(other => other.Key.Kind.Quantity == quantity) > 1)
                suffix += $"-{abscissa.Quantity}";
            var subject = Subject(points);
            List<Series> series =
                groups.Count > MostCurves
                    ? [MeasuredPoints.AsSeries("", points, observable.PositionOf), Points("", kind, row => row.Fitted)]
                    : [.. groups.SelectMany(group => CurveAndPoints(step, group.Key, [.. group]))];
            yield return new Figure(
                $"curves{suffix}",
                $"Measured and fitted: {subject}",
                abscissa,
                new Axis(quantity.Name, quantity.Unit),
                series
            );

            var positions = points.ConvertAll(observable.PositionOf);
            var residuals = (groups.Count > MostCurves ? kind.GroupBy(_ => "") : groups).Select(group =>
                Points(group.Key, group.Where(row => row.Point.Counts), row => 100 * (row.Fitted / row.Point.Measured - 1))
            );
            yield return new Figure(
                $"residuals{suffix}",
                $"Residuals: {subject}",
                abscissa,
                new Axis("residual", "%") { Label = "Model / measured − 1" },
                [new Series("", SeriesStyle.Guide, [positions.Min(), positions.Max()], [0, 0]), .. residuals]
            );
        }
    }

    private static string Subject(List<Observation> points)
    {
        static string Some(IEnumerable<string?> names)
        {
            var all = names.OfType<string>().Distinct().ToList();
            return all.Count > 4 ? $"{all.Count} substances" : string.Join(", ", all);
        }

        var gases = Some(points.SelectMany(point => point.Exposure.Gas.Names));
        var polymers = Some(points.Select(point => point.Polymer));
        return gases.Length > 0 && polymers.Length > 0 ? $"{gases} in {polymers}" : gases + polymers;
    }

    /// <summary>Names a row by those of its conditions, other than the abscissa, in which the rows differ.</summary>
    private static Func<Row, string> Labeller(StepScope step, List<Observation> points)
    {
        Observation Level(Observation point) => point.Observable.MovedTo(point, points[0].Observable.PositionOf(points[0]));
        var levelled = points.Select(Level).ToList();
        var hasManyCompositions = levelled.DistinctBy(point => point.Exposure.Gas.Label).Skip(6).Any();
        var isotherms = new List<double>();
        Func<Observation, string?>[] traits =
        [
            point => point.Polymer,
            point => point.Gas,
            Composition,
            point => step.Format("temperature", "K", NominalTemperature(point.Exposure.Temperature)),
            point => step.Format(point.Exposure.LevelQuantity.Name, point.Exposure.LevelQuantity.Unit, Math.Round(point.Exposure.Level, 2)),
        ];
        var telling = traits.Where(trait => levelled.DistinctBy(trait).Skip(1).Any()).ToList();
        return row => Series.LabelOf(telling.Select(trait => trait(Level(row.Point))));

        string? Composition(Observation point)
        {
            var gas = point.Exposure.Gas;
            if (gas.Present.Count > 1)
                return hasManyCompositions ? "mixed" : gas.Label;
            return point.Gas is null ? gas.Label : null;
        }

        // A logged temperature wanders by tenths of a degree within one isotherm.
        double NominalTemperature(double kelvin)
        {
            if (!isotherms.Exists(known => Math.Abs(known - kelvin) <= 0.5) && isotherms.Count <= MostCurves)
                isotherms.Add(kelvin);
            return isotherms.MinBy(known => Math.Abs(known - kelvin));
        }
    }

    private static IEnumerable<Series> CurveAndPoints(StepScope step, string label, List<Row> rows)
    {
        var first = rows[0].Point;
        var fitted = rows.FindAll(row => row.Model is not null);
        if (fitted.Count > 0)
            yield return Curve(step, label, fitted) with { Gas = first.Gas };
        var measured = MeasuredPoints.AsSeries(label, rows.ConvertAll(row => row.Point), first.Observable.PositionOf);
        yield return measured with { Gas = first.Gas };
    }

    /// <summary>A smooth curve where the rows differ only along the abscissa, and else the fitted points.</summary>
    private static Series Curve(StepScope step, string label, List<Row> rows)
    {
        var (fitted, first, _) = rows[0];
        var observable = first.Observable;
        var positions = rows.ConvertAll(row => observable.PositionOf(row.Point));
        bool LiesOnCurve(Row row) =>
            row.Model == fitted
            && row.Point.RowParameters == first.RowParameters
            && Math.Abs(row.Point.Downstream.Pressure - first.Downstream.Pressure) <= 0.05 * first.Downstream.Pressure
            && observable
                .MovedTo(row.Point, positions[0])
                .Exposure.Gas.Fractions.SequenceEqual(observable.MovedTo(first, positions[0]).Exposure.Gas.Fractions);
        if (!rows.TrueForAll(LiesOnCurve) || (positions.Min() == positions.Max() && !observable.StartsAtZero))
            return Points(label, rows, row => row.Fitted);

        var x = observable.StartsAtZero
            ? Array.ConvertAll(Spaced.Evenly(0, 1, CurvePoints), share => share * share * positions.Max())
            : Spaced.Evenly(positions.Min(), positions.Max(), CurvePoints);
        var model = first.ModelFor(fitted!.Recording(null));
        return new Series(
            label,
            SeriesStyle.Line,
            x,
            Cores.Select(x.Length, i => observable.MovedTo(first, x[i]).TryPredict(model).Value, step.Cancellation)
        );
    }

    private static Series Points(string label, IEnumerable<Row> rows, Func<Row, double> y) =>
        new(label, SeriesStyle.Points, [.. rows.Select(row => row.Point.Observable.PositionOf(row.Point))], [.. rows.Select(y)])
        {
            Gas = rows.Select(row => row.Point.Gas).Distinct().ToList() is [var only] ? only : null,
            Points = [.. rows.Select(row => row.Point)],
        };

    /// <summary>A point that is left out has no model.</summary>
    private sealed record Row(Model? Model, Observation Point, double Fitted);
}
