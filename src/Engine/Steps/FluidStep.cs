using System.Collections.Concurrent;

namespace PolySorb.Engine.Steps;

/// <summary>A gas or liquid with no polymer.</summary>
internal sealed class FluidStep : StepPart
{
    private const string AbsentGas =
        "A gas whose fraction is zero is left out: its fugacity coefficient is shown as 0, which is not the value at infinite dilution.";

    private const string Unstable =
        "This mixture cannot exist as one phase: it splits into two. "
            + "The numbers solve the equation of state, but they describe no real fluid.";

    public override string Id => "fluid";

    public override string Summary => "density, compressibility factor and fugacity coefficients of a gas or liquid";

    public override IReadOnlyList<Setting> Settings { get; } = [.. CommonSettings.Conditions, MeasuredPoints.Setting];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var grid = context.Grid();
        var measured = new MeasuredPoints(context);
        var present = grid.Gases.Count > 0 ? grid.GasesPresent : context.RequireGas().Names;
        var anyMixture = present.Count > 0 ? GasMixture.FromPartialPressures(present, new double[present.Count]) : grid[0].Gas;
        context.Model.Fluid(anyMixture).Prepare("'fluid'", grid.Temperatures[0]);
        return () => Run(context.Model, grid, measured);
    }

    private static StepResult Run(IModel model, IConditionGrid grid, MeasuredPoints measured)
    {
        var table = grid.CreateTable();
        var densities = table.Add("density", "g/cm3");
        var factors = table.Add("compressibilityFactor", "");
        var coefficients = table.AddPerGas("fugacityCoefficient", "", grid.Gases);
        var fugacities = table.AddPerGas("fugacity", "MPa", grid.Gases);
        var phases = table.AddText("phase");

        // Naming a phase takes the critical point, which is found once for each composition.
        var byComposition = new ConcurrentDictionary<string, IFluid>();
        void Compute(int row, Exposure exposure, double pressure)
        {
            var fluid = model.Fluid(exposure.Gas);
            var stable = NoSolution.OrNull(() => fluid.At(exposure.Temperature, pressure));
            var state = stable ?? fluid.AsOnePhase(exposure.Temperature, pressure);
            if (stable is null)
                table.Warn(row, NoticeCodes.Condenses, Unstable);
            densities[row] = state.Density;
            factors[row] = state.CompressibilityFactor;
            for (var i = 0; i < grid.Gases.Count; i++)
            {
                coefficients[i][row] = state.FugacityCoefficients[i];
                fugacities[i][row] = state.FugacityCoefficients[i] * exposure.Gas.Fractions[i] * pressure;
            }

            if (exposure.Gas.Present.Count < grid.Gases.Count)
                table.Warn(row, NoticeCodes.LeftOut, AbsentGas);
            phases[row] = stable is null
                ? "unstable"
                : byComposition.GetOrAdd(exposure.Gas.Label, fluid).PhaseOf(state).ToString().ToLowerInvariant();
            if (table.IsReviewed(row))
                table.Notify(row, fluid.Review(exposure.Temperature, pressure));
        }

        var result = grid.Fill(table, null, Compute);
        var gases = string.Join(" and ", grid.Gases);
        result.Figures.Add(measured.AddTo(grid.Figure(result, "density", $"Density of {gases}"), grid, null));
        result.Figures.Add(grid.Figure(result, "fugacityCoefficient", $"Fugacity coefficient of {gases}"));
        return result;
    }
}
