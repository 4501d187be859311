namespace PolySorb.Engine.Steps;

/// <summary>How much gas a polymer takes up, and how much it swells.</summary>
internal sealed class SorptionStep : StepPart
{
    public override string Id => "sorption";

    public override string Summary => "uptake of each gas, and the polymer's dilation";

    public override IReadOnlyList<Setting> Settings { get; } = [.. CommonSettings.Conditions, MeasuredPoints.Setting];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var polymer = context.RequirePolymer();
        var grid = context.Grid();
        var sorption = grid.PrepareSorption(polymer);
        var measured = new MeasuredPoints(context);
        return () => Run(polymer, grid, sorption, measured);
    }

    private static StepResult Run(IPolymer polymer, IConditionGrid grid, SorptionModel sorption, MeasuredPoints measured)
    {
        var table = grid.CreateTable();
        var columns = new SorptionColumns(table, grid.Gases, sorption);
        var solubilities = sorption is { Basis: not SorptionBasis.Mass, KnowsPressure: true }
            ? new SolubilityColumns(table, grid.Gases)
            : null;
        void Compute(int row, Exposure exposure, double pressure)
        {
            var state = polymer.Sorb(exposure.Gas, exposure.Temperature, pressure);
            columns.Set(row, state);
            solubilities?.Set(row, polymer, exposure.Gas, state);
        }

        var result = grid.Fill(table, polymer, Compute);
        columns.Finish();
        if (!sorption.KnowsPressure)
            result.Columns.Remove(result["pressure"]);

        void Draw(string quantity, string title) => result.Figures.Add(measured.AddTo(grid.Figure(result, quantity, title), grid, polymer));
        if (grid.Gases.Count > 0)
            Draw(AmountToDraw(sorption.Basis, measured), $"Sorption of {string.Join(" and ", grid.Gases)} in {polymer.Name}");
        if (result["dilation"].Values.Any(dilation => Math.Abs(dilation) > 0))
            Draw("dilation", $"Dilation of {polymer.Name}");
        if (solubilities is not null && grid.Gases is [var first, var second, ..])
        {
            Series[] curves =
            [
                .. grid.Curves(result[$"solubilitySelectivity.{first}/{second}"].Values, "mixed gas"),
                .. grid.Curves(result[$"idealSolubilitySelectivity.{first}/{second}"].Values, "ideal"),
            ];
            var axis = new Axis("selectivity", "") { Label = $"{first}/{second} solubility selectivity" };
            result.Figures.Add(new Figure("selectivity", $"Solubility selectivity of {polymer.Name}", grid.Abscissa, axis, curves));
        }

        return result;
    }

    private static string AmountToDraw(SorptionBasis basis, MeasuredPoints measured)
    {
        if (basis == SorptionBasis.Volume || (basis != SorptionBasis.Mass && measured.Has(DataQuantities.Concentration)))
            return "concentration";
        return measured.Has(DataQuantities.MassFraction) ? "massFraction" : "uptake";
    }
}
