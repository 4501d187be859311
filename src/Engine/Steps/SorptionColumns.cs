namespace PolySorb.Engine.Steps;

/// <summary>The columns that describe a polymer at sorption equilibrium.</summary>
internal sealed class SorptionColumns
{
    private readonly ResultTable table;
    private readonly IReadOnlyList<string> gases;
    private readonly SorptionBasis basis;
    private readonly double[][]? uptakes,
        massFractions,
        concentrations,
        fugacities;
    private readonly double[] dilations;
    private readonly double[]? densities;
    private readonly string?[] states;
    private readonly string?[]? outerPhases;

    public SorptionColumns(ResultTable table, IReadOnlyList<string> gases, SorptionModel sorption)
    {
        this.table = table;
        this.gases = gases;
        basis = sorption.Basis;
        if (basis != SorptionBasis.Volume)
        {
            uptakes = table.AddPerGas("uptake", "g/g", gases);
            massFractions = table.AddPerGas("massFraction", "g/g", gases);
        }

        if (basis != SorptionBasis.Mass)
            concentrations = table.AddPerGas("concentration", "cm3(STP)/cm3", gases);
        if (sorption.KnowsPressure)
            fugacities = table.AddPerGas("fugacity", "MPa", gases);
        dilations = table.Add("dilation", "");
        if (basis == SorptionBasis.MassAndVolume)
            densities = table.Add("density", "g/cm3");
        states = table.AddText("state");
        if (gases.Count > 0)
            outerPhases = table.AddText("outerPhase");
    }

    public void Set(int row, ISorbedState state)
    {
        for (var i = 0; i < gases.Count; i++)
        {
            uptakes?[i][row] = state.Uptake(gases[i]);
            massFractions?[i][row] = state.MassFraction(gases[i]);
            concentrations?[i][row] = state.Concentration(gases[i]);
            fugacities?[i][row] = state.Fugacity(gases[i]);
        }

        dilations[row] = state.Dilation;
        densities?[row] = state.Density;
        states[row] = state.Phase.State switch
        {
            PolymerState.Glass => "glass",
            PolymerState.Rubber => "rubber",
            _ => null,
        };
        outerPhases?[row] = state.OuterPhase switch
        {
            FluidPhase.Gas => "gas",
            FluidPhase.Liquid => "liquid",
            FluidPhase.Supercritical => "supercritical",
            _ => "two phases",
        };
        table.Review(row, state);
    }

    public void Finish()
    {
        if (Array.TrueForAll(states, state => state is null))
            table.Result.Columns.Remove(table.Result["state"]);
        var unknown = basis == SorptionBasis.Mass ? "volume" : "mass";
        if (basis != SorptionBasis.MassAndVolume)
            table.Result.Warn(
                NoticeCodes.LeftOut,
                $"The polymer has no dryDensity, so amounts per {unknown} of polymer are left out. "
                    + "To get them, give it under \"parameters\"."
            );
    }
}
