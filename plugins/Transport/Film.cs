namespace PolySorb.Transport;

/// <summary>What every transport step starts from: a polymer that the model can do transport in, and the conditions.</summary>
internal sealed record Film(IPolymer Polymer, IConditionGrid Grid)
{
    public string GasNames => string.Join(" and ", Grid.Gases);

    /// <summary>Further gases are those that only the downstream side has.</summary>
    public static Film Prepare(StepContext step, IEnumerable<string> furtherGases)
    {
        var grid = step.Grid();
        if (grid.Gases.Count == 0)
            step.RequireGas();
        var polymer = step.RequirePolymer();
        grid.PrepareSorption(polymer);
        var present = grid.GasesPresent.Count > 0 ? grid.GasesPresent : grid.Gases;
        polymer.PrepareTransport([.. present.Union(furtherGases)], grid.Temperatures[0]);
        return new Film(polymer, grid);
    }
}
