using System.Composition;
using PolySorb;
using Serilog;

namespace MyPlugin;

[ExportPart]
public sealed class MyPluginPart : StepPart
{
    [Import]
    public required ILogger Log { get; set; }

    public override string Id => "my-plugin";
    public override string Summary => "the solubility coefficient of each gas: its concentration over its fugacity";
    public override IReadOnlyList<Setting> Settings => CommonSettings.Conditions;

    public override bool HasBands(SettingValue settings) => true;

    public static double Solubility(double concentration, double fugacity) =>
        fugacity > 0 ? concentration / fugacity : throw new NoSolutionException("a solubility coefficient needs some gas");

    // Read the input here, and compute in the function that is returned: 'polysorb validate' never calls that.
    public override Func<StepResult> Plan(StepContext context)
    {
        context.RequireGas();
        var polymer = context.RequirePolymer();
        var grid = context.Grid();
        Amounts.Prepare(context.Model, DataQuantities.Concentration, polymer.Name, grid[0]);
        return () => Run(context, polymer, grid);
    }

    private StepResult Run(StepContext context, IPolymer polymer, IConditionGrid grid)
    {
        if (!context.IsForBands)
            Log.Information("Computing {Rows} solubilities in {Polymer}", grid.Count, polymer.Name);
        var table = grid.CreateTable();
        var solubilities = table.AddPerGas("solubility", "cm3(STP)/(cm3 MPa)", grid.Gases);
        void Compute(int row, Exposure exposure, double pressure)
        {
            var state = polymer.Sorb(exposure.Gas, exposure.Temperature, pressure);
            foreach (var (i, gas) in grid.Gases.Index())
                solubilities[i][row] = Solubility(state.Concentration(gas), state.Fugacity(gas));
            table.Review(row, state);
        }

        var result = grid.Fill(table, polymer, Compute);
        result.Figures.Add(grid.Figure(result, "solubility", $"Solubility coefficient in {polymer.Name}"));
        return result;
    }
}
