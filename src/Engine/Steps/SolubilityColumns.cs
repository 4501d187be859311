namespace PolySorb.Engine.Steps;

/// <summary>Each gas's concentration over its partial pressure, and the ratios of those for each pair of gases.</summary>
internal sealed class SolubilityColumns(ResultTable table, IReadOnlyList<string> gases)
{
    /// <summary>Stands for zero, so that a solubility has its limit there.</summary>
    private const double LowestMPa = 1e-15;

    private readonly double[][] solubilities = [.. gases.Select(gas => table.AddOptional($"solubility.{gas}", "cm3(STP)/(cm3 MPa)"))];
    private readonly RatioColumns mixed = table.AddRatios("solubilitySelectivity", gases);
    private readonly RatioColumns ideal = table.AddRatios("idealSolubilitySelectivity", gases);

    public void Set(int row, IPolymer polymer, GasMixture mixture, ISorbedState state)
    {
        var (temperature, pressure) = (state.Temperature, Math.Max(state.Pressure, LowestMPa));
        if (state.Pressure < pressure)
            state = polymer.Sorb(mixture, temperature, pressure);
        for (var i = 0; i < gases.Count; i++)
            solubilities[i][row] = state.Concentration(gases[i]) / (mixture.Fractions[i] * pressure);
        if (gases.Count < 2)
            return;

        double Alone(string gas, double partial) =>
            partial > 0 ? NoSolution.OrNaN(() => polymer.Sorb(gas, temperature, partial).Concentration(gas)) / partial : double.NaN;
        mixed.Set(row, Array.ConvertAll(solubilities, column => column[row]));
        ideal.Set(row, [.. gases.Select((gas, i) => Alone(gas, mixture.Fractions[i] * pressure))]);
    }
}
