using PolySorb.Engine.Models;

namespace PolySorb.Engine.Steps;

/// <summary>The columns that describe a polymer at sorption equilibrium.</summary>
internal sealed class SorptionColumns
{
    private readonly ResultTable table;
    private readonly SorptionBasis basis;
    private readonly List<(double[] Values, Func<SorbedState, double> Read)> columns = [];
    private readonly string?[] states;

    public SorptionColumns(ResultTable table, IReadOnlyList<string> gases, SorptionModel sorption)
    {
        (this.table, basis) = (table, sorption.Basis);
        void PerGas(string name, string unit, Func<SorbedState, int, double> read) =>
            columns.AddRange(
                table.AddPerGas(name, unit, gases).Select((values, gas) => (values, (Func<SorbedState, double>)(state => read(state, gas))))
            );

        if (basis != SorptionBasis.Volume)
        {
            PerGas("uptake", "g/g", (state, gas) => state.Uptake(gas));
            PerGas("massFraction", "g/g", (state, gas) => state.MassFraction(gas));
        }

        if (basis != SorptionBasis.Mass)
            PerGas("concentration", "cm3(STP)/cm3", (state, gas) => state.Concentration(gas));
        if (sorption.KnowsPressure)
            PerGas("fugacity", "MPa", (state, gas) => state.Fugacity(gas));
        columns.Add((table.Add("dilation", ""), state => state.Dilation));
        if (basis == SorptionBasis.MassAndVolume)
            columns.Add((table.Add("density", "g/cm3"), state => state.Density));
        states = table.AddText("state");
    }

    public static string? Word(PolymerState state) =>
        state switch
        {
            PolymerState.Glass => "glass",
            PolymerState.Rubber => "rubber",
            _ => null,
        };

    public void Set(int row, SorbedState state)
    {
        foreach (var (values, read) in columns)
            values[row] = read(state);
        states[row] = Word(state.Phase.State);
        if (table.IsReviewed(row))
            table.Warn(row, state.Sorption.Review(state.Contact, state.Phase));
    }

    public void Finish()
    {
        if (Array.TrueForAll(states, state => state is null))
            table.Result.Columns.Remove(table.Result["state"]);
        if (basis != SorptionBasis.MassAndVolume)
            table.Result.Warnings.Add(
                $"The polymer has no dryDensity, so amounts per {(basis == SorptionBasis.Mass ? "volume" : "mass")} of polymer are left out."
            );
    }
}
