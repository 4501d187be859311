namespace PolySorb;

/// <summary>The columns <c>name.X/Y</c> of a table, one for each pair of gases in their order.</summary>
public sealed class RatioColumns
{
    private readonly List<(int First, int Second, double[] Values)> pairs = [];

    internal RatioColumns(ResultTable table, string name, IReadOnlyList<string> gases)
    {
        for (var first = 0; first < gases.Count; first++)
        {
            for (var second = first + 1; second < gases.Count; second++)
                pairs.Add((first, second, table.AddOptional($"{name}.{gases[first]}/{gases[second]}", "")));
        }
    }

    /// <summary>Fills a row from one value for each gas. A ratio over zero stays empty.</summary>
    public void Set(int row, IReadOnlyList<double> values)
    {
        foreach (var (first, second, column) in pairs)
        {
            var ratio = values[first] / values[second];
            column[row] = double.IsFinite(ratio) ? ratio : double.NaN;
        }
    }
}
