namespace PolySorb.Transport;

/// <summary>The columns that describe steady permeation: some for each gas, and their ratios for each pair of gases.</summary>
internal sealed class PermeationColumns
{
    private readonly ResultTable table;
    private readonly IPolymer polymer;
    private readonly IReadOnlyList<string> gases;
    private readonly double? thicknessCm;
    private readonly double[][] permeabilities,
        solubilities,
        diffusivities;
    private readonly RatioColumns selectivities,
        idealSelectivities,
        solubilitySelectivities,
        diffusivitySelectivities;
    private readonly double[][]? downstreamPressures,
        fluxes,
        permeances;

    public PermeationColumns(ResultTable table, Film film, Downstream downstream, double? thicknessCm)
    {
        this.table = table;
        this.thicknessCm = thicknessCm;
        polymer = film.Polymer;
        gases = film.Grid.Gases;
        permeabilities = table.AddPerGas("permeability", "Barrer", gases);
        selectivities = table.AddRatios("selectivity", gases);
        idealSelectivities = table.AddRatios("idealSelectivity", gases);
        solubilities = table.AddPerGas("solubility", "cm3(STP)/(cm3 MPa)", gases);
        diffusivities = table.AddPerGas("meanDiffusivity", "cm2/s", gases);
        solubilitySelectivities = table.AddRatios("solubilitySelectivity", gases);
        diffusivitySelectivities = table.AddRatios("diffusivitySelectivity", gases);
        if (downstream.Pressure > 0)
            downstreamPressures = table.AddPerGas("downstreamPressure", "MPa", gases);
        if (thicknessCm is null)
            return;
        fluxes = table.AddPerGas("flux", "cm3(STP)/(cm2 s)", gases);
        permeances = table.AddPerGas("permeance", "GPU", gases);
    }

    public void Set(int row, Exposure feed, IPermeation flow)
    {
        // These come first because they can have no solution, and the row must then stay empty.
        double[] permeability = [.. gases.Select(flow.Permeability)];
        double[] solubility = [.. gases.Select(flow.Solubility)];
        double[] diffusivity = [.. gases.Select(flow.MeanDiffusivity)];
        for (var i = 0; i < gases.Count; i++)
        {
            permeabilities[i][row] = permeability[i];
            solubilities[i][row] = solubility[i];
            diffusivities[i][row] = diffusivity[i];
            downstreamPressures?[i][row] = flow.DownstreamPressure(gases[i]);
            fluxes?[i][row] = flow.FluxTimesThickness(gases[i]) / thicknessCm!.Value;
            permeances?[i][row] = 1e-4 * permeability[i] / thicknessCm!.Value;
        }

        table.Review(row, flow.Membrane.Face);
        if (gases.Count < 2)
            return;
        selectivities.Set(row, permeability);
        idealSelectivities.Set(row, [.. gases.Select((gas, i) => Alone(gas, feed.Gas.Fractions[i], flow.Membrane.Face))]);
        solubilitySelectivities.Set(row, solubility);
        diffusivitySelectivities.Set(row, diffusivity);
        if (feed.Gas.Present.Count < gases.Count)
            table.Warn(row, NoticeCodes.LeftOut, "A gas has a fraction of zero, so the selectivity over that gas is left empty.");
    }

    /// <summary>The permeability of the gas alone at its partial pressure, against a vacuum.</summary>
    private double Alone(string gas, double fraction, ISorbedState face) =>
        fraction == 0 ? 0 : NoSolution.OrNaN(() => polymer.Permeate(gas, face.Temperature, fraction * face.Pressure).Permeability(gas));
}
