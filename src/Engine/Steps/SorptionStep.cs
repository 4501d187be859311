using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>How much gas a polymer takes up, and how much it swells.</summary>
internal sealed class SorptionStep : PredictionStep
{
    public override string Id => "sorption";

    public override string Summary => "uptake of each gas, and the polymer's dilation";

    public override IReadOnlyList<Setting> Settings { get; } = [.. ExposureGrid.Settings, MeasuredPoints.Setting];

    /// <summary>Binds the sorption model and its gas phase, and lets it refuse a dry polymer that cannot exist.</summary>
    public static SorptionModel Bind(StepScope step, string polymer, ExposureGrid grid)
    {
        var sorption = SorptionObservable.BindSorption(step.Model, polymer, grid.GasesPresent, grid.Temperatures[0], grid.Scale);
        foreach (var temperature in step.HasPlaceholderValues ? [] : new[] { grid.Temperatures.Min(), grid.Temperatures.Max() })
            SorptionObservable.CheckDryPolymer(step.Model, polymer, grid[0].Gas, temperature);
        return sorption;
    }

    protected override Func<StepResult> Plan(StepScope step)
    {
        var (polymer, grid) = (step.Polymer, new ExposureGrid(step));
        var sorption = Bind(step, polymer, grid);
        var basis = sorption.Basis;
        var measured = new MeasuredPoints(step);
        return () =>
        {
            var table = new ResultTable(grid.Count);
            var fill = grid.AddConditions(table);
            var columns = new SorptionColumns(table, grid.Gases, sorption);
            var result = fill(
                (row, exposure, pressure) =>
                    columns.Set(row, new SorbedState(step.Model, polymer, exposure.Gas, exposure.Temperature, pressure))
            );
            columns.Finish();
            if (!sorption.KnowsPressure)
                result.Columns.Remove(result["pressure"]);

            if (grid.Gases.Count > 0)
            {
                var prefersVolume =
                    basis == SorptionBasis.Volume || (basis != SorptionBasis.Mass && measured.Has(DataQuantities.Concentration));
                var amount =
                    prefersVolume ? "concentration"
                    : measured.Has(DataQuantities.MassFraction) ? "massFraction"
                    : "uptake";
                result.Figures.Add(
                    measured.AddTo(
                        grid.Figure(result, amount, $"Sorption of {string.Join(" and ", grid.Gases)} in {polymer}"),
                        grid,
                        polymer
                    )
                );
            }

            if (result["dilation"].Values.Any(dilation => Math.Abs(dilation) > 0))
                result.Figures.Add(measured.AddTo(grid.Figure(result, "dilation", $"Dilation of {polymer}"), grid, polymer));
            return result;
        };
    }
}
