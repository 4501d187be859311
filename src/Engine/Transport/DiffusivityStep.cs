using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Transport;

/// <summary>The local diffusivity of a polymer at sorption equilibrium.</summary>
internal sealed class DiffusivityStep : PredictionStep
{
    public override string Id => "diffusivity";

    public override string Summary => "mutual diffusivity and mobility of each gas at sorption equilibrium";

    public override IReadOnlyList<Setting> Settings { get; } = [.. ExposureGrid.Settings, MeasuredPoints.Setting];

    protected override Func<StepResult> Plan(StepScope step)
    {
        var (polymer, grid, measured) = (step.Polymer, new ExposureGrid(step), new MeasuredPoints(step));
        PermeabilityStep.Bind(step, grid, []);
        return () =>
        {
            var table = new ResultTable(grid.Count);
            var fill = grid.AddConditions(table);
            var (diffusivities, mobilities) = (
                table.AddPerGas("diffusivity", "cm2/s", grid.Gases),
                table.AddPerGas("mobility", "cm2/s", grid.Gases)
            );
            var concentrations = table.AddPerGas("concentration", "cm3(STP)/cm3", grid.Gases);
            var result = fill(
                (row, exposure, pressure) =>
                {
                    var membrane = new Membrane(step.Model, polymer, exposure.Gas, exposure.Temperature, pressure);
                    var (mutual, local) = (
                        membrane.MutualDiffusivities(membrane.UpstreamFugacities),
                        membrane.At(membrane.UpstreamFugacities)
                    );
                    foreach (var (i, slot) in grid.Gases.Select(membrane.IndexOf).Index())
                        (diffusivities[i][row], mobilities[i][row], concentrations[i][row]) =
                            slot < 0 ? (0, 0, 0) : (mutual[slot], local.Mobilities[slot], membrane.Face.Concentration(i));
                    if (table.IsReviewed(row))
                        table.Warn(row, membrane.Face.Sorption.Review(membrane.Face.Contact, membrane.Face.Phase));
                }
            );

            var figure = measured.AddTo(
                grid.Figure(result, "diffusivity", $"Diffusivity of {string.Join(" and ", grid.Gases)} in {polymer}"),
                grid,
                polymer
            );
            result.Figures.Add(figure with { Y = figure.Y with { Logarithmic = true } });
            return result;
        };
    }
}
