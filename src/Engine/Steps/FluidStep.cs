using System.Collections.Concurrent;
using PolySorb.Engine.Studies;
using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Steps;

/// <summary>A gas or liquid with no polymer.</summary>
internal sealed class FluidStep : PredictionStep
{
    public override string Id => "fluid";

    public override string Summary => "density, compressibility factor and fugacity coefficients of a gas or liquid";

    public override IReadOnlyList<Setting> Settings { get; } = [.. ExposureGrid.Settings, MeasuredPoints.Setting];

    protected override Func<StepResult> Plan(StepScope step)
    {
        var (grid, measured) = (new ExposureGrid(step), new MeasuredPoints(step));
        step.Model.Mixture(grid.Gases.Count > 0 ? grid.GasesPresent : step.RequiredGas.Names, null)
            .RealGasPhase("'fluid'")
            .EquationAt(grid.Temperatures[0]);
        return () =>
        {
            var table = new ResultTable(grid.Count);
            var fill = grid.AddConditions(table);
            var (densities, factors) = (table.Add("density", "g/cm3"), table.Add("compressibilityFactor", ""));
            var (coefficients, fugacities) = (
                table.AddPerGas("fugacityCoefficient", "", grid.Gases),
                table.AddPerGas("fugacity", "MPa", grid.Gases)
            );
            var phases = table.AddText("phase");
            var byComposition = new ConcurrentDictionary<string, PureFluid>();
            var result = fill(
                (row, exposure, pressure) =>
                {
                    var gas = exposure.Gas.WithoutZeros();
                    var fluid = step.Model.Mixture(gas.Names, null).GasPhase;
                    var lnCoefficients = new double[gas.Count];
                    var state = fluid.Solve(exposure.Temperature, pressure, gas.Fractions, lnCoefficients);
                    (densities[row], factors[row]) = (state.Density, state.CompressibilityFactor);
                    for (var i = 0; i < grid.Gases.Count; i++)
                    {
                        coefficients[i][row] = gas.IndexOf(grid.Gases[i]) is >= 0 and var slot ? Math.Exp(lnCoefficients[slot]) : 0;
                        fugacities[i][row] = coefficients[i][row] * exposure.Gas.Fractions[i] * pressure;
                    }

                    if (gas.Count < grid.Gases.Count)
                        table.Warn(
                            row,
                            "A gas whose fraction is zero is left out: its fugacity coefficient is given as 0, not at infinite dilution."
                        );
                    var likeOneFluid = byComposition.GetOrAdd(exposure.Gas.Label, _ => new PureFluid(fluid, gas.Fractions));
                    phases[row] = Phase(likeOneFluid, exposure.Temperature, pressure, state.Density);
                }
            );

            var gases = string.Join(" and ", grid.Gases);
            result.Figures.Add(measured.AddTo(grid.Figure(result, "density", $"Density of {gases}"), grid, null));
            result.Figures.Add(grid.Figure(result, "fugacityCoefficient", $"Fugacity coefficient of {gases}"));
            return result;
        };
    }

    /// <summary>A mixture is named as a pure fluid with its isotherms would be.</summary>
    private static string Phase(PureFluid fluid, double temperature, double pressure, double density) =>
        fluid.TryCritical is not { } critical ? "gas"
        : temperature >= critical.Temperature
            ? pressure >= critical.Pressure ? "supercritical"
                : "gas"
        : density > critical.Density ? "liquid"
        : "gas";
}
