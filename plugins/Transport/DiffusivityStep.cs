namespace PolySorb.Transport;

/// <summary>The local diffusivity of a polymer at sorption equilibrium.</summary>
[ExportPart]
public sealed class DiffusivityStep : StepPart
{
    public override string Id => "diffusivity";

    public override string Summary => "mutual diffusivity and mobility of each gas at sorption equilibrium";

    public override IReadOnlyList<Setting> Settings { get; } = [.. CommonSettings.Conditions, MeasuredPoints.Setting];

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var film = Film.Prepare(context, []);
        var measured = new MeasuredPoints(context);
        return () => Run(film, measured);
    }

    private static StepResult Run(Film film, MeasuredPoints measured)
    {
        var (polymer, grid) = film;
        var table = grid.CreateTable();
        var diffusivities = table.AddPerGas("diffusivity", "cm2/s", grid.Gases);
        var mobilities = table.AddPerGas("mobility", "cm2/s", grid.Gases);
        var concentrations = table.AddPerGas("concentration", "cm3(STP)/cm3", grid.Gases);
        void Compute(int row, Exposure exposure, double pressure)
        {
            var membrane = polymer.Membrane(exposure.Gas, exposure.Temperature, pressure);
            var mutual = membrane.MutualDiffusivities(membrane.UpstreamFugacities);
            var atFace = membrane.At([.. membrane.UpstreamFugacities]);
            foreach (var (i, gas) in grid.Gases.Index())
            {
                var slot = membrane.IndexOf(gas);
                diffusivities[i][row] = slot < 0 ? 0 : mutual[slot];
                mobilities[i][row] = slot < 0 ? 0 : atFace.Mobilities[slot];
                concentrations[i][row] = membrane.Face.Concentration(gas);
            }

            table.Review(row, membrane.Face);
        }

        var result = grid.Fill(table, polymer, Compute);
        var figure = measured.AddTo(grid.Figure(result, "diffusivity", $"Diffusivity of {film.GasNames} in {polymer.Name}"), grid, polymer);
        result.Figures.Add(figure with { Y = figure.Y with { Logarithmic = true } });
        return result;
    }
}
