using PolySorb.Engine.Fitting;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>The table of a fit's rows: conditions, measured, fitted and residual.</summary>
internal static class FitTable
{
    public static StepResult Of(StepScope step, IReadOnlyList<FitSolution> fits)
    {
        var rows = new List<Row>();
        foreach (var fit in fits)
            rows.AddRange(fit.Problem.Points.Select((point, i) => new Row(fit, point, fit.Predictions[i])));
        var points = rows.ConvertAll(row => row.Point);
        var table = new ResultTable(step, rows.Count);
        var columns = table.Result.Columns;
        void Words(string name, Func<Observation, string?> read, bool evenIfAlike = false)
        {
            if (evenIfAlike || points.DistinctBy(read).Skip(1).Any())
                columns.Add(new Column(name, [.. points.Select(read)]));
        }

        Words("data", point => point.Data!.Name, evenIfAlike: true);
        Words("polymer", point => point.Polymer);
        Words("gas", point => point.Exposure.Gas.Count == 0 ? null : point.Exposure.Gas.Label);
        var temperatures = table.Add("temperature", "K");
        var pressures = table.AddOptional("pressure", "MPa");
        foreach (var level in points.Select(point => point.Exposure.LevelQuantity).Distinct().Except([DataQuantities.Pressure]))
        {
            var values = points.ConvertAll(point => point.Exposure.LevelQuantity == level ? point.Exposure.Level : double.NaN);
            columns.Add(new Column(level.Name, level.Unit, values) { MayBeMissing = true });
        }

        Words(
            "quantity",
            point => point.Gas is null ? point.Quantity.Name : $"{point.Quantity.Name}.{point.Gas}",
            evenIfAlike: true
        );
        Words("unit", point => point.Quantity.Unit);

        var quantity = points.Select(point => point.Quantity).Distinct().ToList() is [var only] ? only : null;
        var unit = points.Select(point => point.Quantity.Unit).Distinct().ToList() is [var same] ? same : "";
        columns.Add(new Column("measured", unit, [.. points.Select(point => point.Measured)]) { Quantity = quantity?.Name });
        columns.Add(
            new Column("fitted", unit, [.. rows.Select(row => row.Fit.Failure is null ? row.Fitted.Value : double.NaN)])
            {
                Quantity = quantity?.Name,
            }
        );
        var residuals = table.AddOptional("residual", "");
        var result = table.Fill(row =>
        {
            var (fit, point, fitted) = rows[row];
            temperatures[row] = point.Exposure.Temperature;
            if (point.Exposure.Scale == PressureScale.Pressure)
                pressures[row] = point.Exposure.Level;
            if (fitted.Reason is not null)
                throw new NoSolutionException(fitted.Reason);
            if (fit.Failure is not null)
                return;
            var model = point.ModelFor(fit.Model);
            pressures[row] = point.PressureBy(model);
            step.Usage.Reach.Add(point.Polymer, point.Exposure.Gas, temperatures[row], pressures[row]);
            if (point.Counts)
                residuals[row] = (fitted.Value - point.Measured) / (point.Sigma ?? point.Measured);
            if (table.IsReviewed(row))
                table.Notify(row, point.Observable.Review(model, point) ?? []);
        });
        if (Array.TrueForAll(pressures, double.IsNaN))
            columns.Remove(result["pressure"]);
        return result;
    }

    private sealed record Row(FitSolution Fit, Observation Point, (double Value, string? Reason) Fitted);
}
