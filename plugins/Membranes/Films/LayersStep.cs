using static PolySorb.PhysicalConstants;

namespace PolySorb.Membranes;

[ExportPart]
public sealed class LayersStep : StepPart
{
    private const double PerM2AndDay = 1e4 * 86400;

    public override string Id => "layers";

    public override string Summary => "permeance, transmission rates and time lag of layers in series, and the pressures between them";

    public override IReadOnlyList<Setting> Settings { get; } =
    [Laminate.Setting with { Required = true }, .. CommonSettings.Conditions, Downstream.Setting];

    public override bool UsesModel(SettingValue settings) => settings[Laminate.Setting] is { } layers && Laminate.UsesModelOfStep(layers);

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        var grid = context.Grid();
        if (grid.Gases.Count == 0)
            context.RequireGas();
        var downstream = Downstream.Read(context.Settings[Downstream.Setting], context.Substances);
        List<string> gases = [.. grid.Gases.Union(downstream.GasesPresent)];
        var film = Laminate.Read(context, context.Settings[Laminate.Setting]!, gases);
        film.Prepare(grid.Temperatures[0]);
        return () => Run(context, grid, gases, film, downstream);
    }

    private static double[] PartialPressures(List<string> gases, GasMixture mixture, double pressure) =>
        [.. gases.Select(mixture.IndexOf).Select(i => i < 0 ? 0 : mixture.Fractions[i] * pressure)];

    private static StepResult Run(StepContext step, IConditionGrid grid, List<string> gases, Laminate film, Downstream downstream)
    {
        var table = grid.CreateTable();
        var permeances = gases.ConvertAll(gas => table.AddOptional($"permeance.{gas}", "GPU"));
        var selectivities = table.AddRatios("selectivity", gases);
        var permeabilities = gases.ConvertAll(gas => table.AddOptional($"permeability.{gas}", "Barrer"));
        var fluxes = table.AddPerGas("flux", "cm3(STP)/(cm2 s)", gases);
        var oxygen = gases.Contains("O2") ? table.Add("oxygenTransmissionRate", "cm3(STP)/(m2 d)") : null;
        var water = gases.Contains("H2O") ? table.Add("waterVaporTransmissionRate", "g/(m2 d)") : null;
        var hasLag =
            gases.Count == 1
            && downstream.Pressure == 0
            && film.Layers.All(layer => layer.Material is not StatedMaterial { Diffusivities: null });
        var lags = hasLag ? table.Add("timeLag", "s") : null;
        var between = film.Layers.Skip(1).Select((_, k) => table.AddPerGas($"interface{k + 1}Pressure", "MPa", gases)).ToList();
        var searched = film.Apart();
        void Compute(int row, Exposure exposure, double pressure)
        {
            // A trace stands for zero pressure, so that a permeance has its limit there.
            var upstream = PartialPressures(gases, exposure.Gas, Math.Max(pressure, 1e-15));
            var state = searched.Solve(exposure.Temperature, upstream, whole => FarSide(gases, downstream, whole, upstream));
            var outer = new Sides(exposure.Temperature, upstream, state.Sides[^1].Downstream);
            double Flux(int gas) => pressure + downstream.Pressure == 0 ? 0 : state.Whole.Flux(gas, outer);
            for (var i = 0; i < gases.Count; i++)
            {
                var drop = upstream[i] - outer.Downstream[i];
                permeances[i][row] = Math.Abs(drop) > 1e-9 * upstream[i] ? state.Whole.Flux(i, outer) / drop / (1e4 * Barrer) : double.NaN;
                permeabilities[i][row] = 1e4 * permeances[i][row] * film.Layers.Sum(layer => layer.Thickness);
                fluxes[i][row] = Flux(i) * StpCm3PerMole;
                for (var k = 0; k < between.Count; k++)
                    between[k][i][row] = pressure + downstream.Pressure == 0 ? 0 : state.Sides[k].Downstream[i];
            }

            selectivities.Set(row, permeances.ConvertAll(column => column[row]));
            oxygen?[row] = Flux(gases.IndexOf("O2")) * StpCm3PerMole * PerM2AndDay;
            water?[row] = Flux(gases.IndexOf("H2O")) * step.Model.Component("H2O").MolarMass * PerM2AndDay;
            lags?[row] = TimeLag.Of(searched, state);
            if (table.IsReviewed(row))
                table.Notify(row, film.Review(state).Concat(hasLag ? TimeLag.Review(searched, state) : []));
        }

        var result = grid.Fill(table, null, Compute);
        result.Figures.Add(grid.Figure(result, "permeance", "Permeance of the layers"));
        return result;
    }

    private static double[] FarSide(List<string> gases, Downstream downstream, Passage whole, double[] upstream)
    {
        if (downstream.Gas is not null || downstream.Pressure == 0)
            return PartialPressures(gases, downstream.Gas ?? GasMixture.None, downstream.Pressure);
        var fluxes = whole.OwnFluxes(upstream, downstream.Pressure);
        return fluxes.Sum() > 0
            ? Array.ConvertAll(fluxes, flux => downstream.Pressure * flux / fluxes.Sum())
            : throw new NoSolutionException("nothing permeates: the downstream pressure is not below the upstream one");
    }
}
