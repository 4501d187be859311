namespace PolySorb.Transport;

/// <summary>Where a permeability has a minimum between the ends of its curve against pressure, the search is refined there.</summary>
internal sealed class Plasticization(StepContext step, IConditionGrid grid, IRootFinder roots, Func<Exposure, double, IPermeation> solve)
{
    public void AddTo(StepResult result)
    {
        if (grid.Abscissa.Quantity != "pressure")
            return;
        var found = new List<Column>();
        foreach (var gas in grid.Gases)
        {
            var pressures = step.Map(grid.Temperatures.Count, isotherm => PressureOfMinimum(result, gas, isotherm));
            if (pressures.Any(double.IsFinite))
                found.Add(new Column($"plasticizationPressure.{gas}", "MPa", pressures));
        }

        if (grid.Temperatures.Count == 1)
            found.ForEach(column => result.Scalars.Add(new Scalar(column.Name, column.Unit, column.Values[0])));
        else if (found.Count > 0)
            result.Tables.Add(new Table("plasticization", [new Column("temperature", "K", grid.Temperatures), .. found]));
    }

    private double PressureOfMinimum(StepResult result, string gas, int isotherm)
    {
        var pressures = result["pressure"].Values;
        var values = result[$"permeability.{gas}"].Values;
        var length = grid.Count / grid.Temperatures.Count;
        var rows = Enumerable.Range(isotherm * length, length).Where(row => values[row] > 0).OrderBy(row => pressures[row]).ToList();
        if (rows.Count < 3)
            return double.NaN;
        var lowest = rows.IndexOf(rows.MinBy(row => values[row]));
        if (lowest == 0 || lowest == rows.Count - 1 || values[rows[lowest]] > (1 - 1e-8) * values[rows[0]])
            return double.NaN;

        double PermeabilityAt(double pressure) => solve(grid[rows[lowest]], pressure).Permeability(gas);
        var (below, above) = (pressures[rows[lowest - 1]], pressures[rows[lowest + 1]]);
        return NoSolution.OrNaN(() => roots.Minimum(PermeabilityAt, below, above, 1e-5 * above).X);
    }
}
