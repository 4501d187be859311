using PolySorb.Engine.Models;

namespace PolySorb.Engine.Fitting;

/// <summary>The estimates of a fit's variables, as one more residual each.</summary>
internal sealed class PriorRows
{
    /// <summary>A model's misfit is much the same in neighbouring rows, so more rows than this of one gas tell no more.</summary>
    private const double IndependentRows = 10;

    private readonly List<(int Index, FitVariable Variable)> estimated;
    private readonly Belief belief;

    public PriorRows(Estimates estimates, IReadOnlyList<FitVariable> variables, IReadOnlyList<Observation> rows)
    {
        estimated = [.. variables.Index().Where(entry => entry.Item.Prior is not null)];
        belief = estimates.About(estimated.ConvertAll(entry => entry.Variable.Prior!));
        var kinds = rows.DistinctBy(row => (row.Kind, row.Polymer, row.Gas)).Count();
        var repeats = Math.Max(1, rows.Count / (kinds * IndependentRows));
        double Variance(Observation row) =>
            repeats * Math.Pow(estimates.Prior.Part.Scatter * row.ResidualScale, 2) + (row.Sigma is null ? 0 : row.Weight);
        Deviation = Math.Sqrt(rows.Select(Variance).DefaultIfEmpty(1).Average());
    }

    public int Count => estimated.Count;

    /// <summary>The least standard deviation of a measured row's residual, and that of these rows.</summary>
    public double Deviation { get; }

    public IEnumerable<double> Residuals(double[] x) =>
        belief
            .Distances(estimated.Select(entry => entry.Variable.Prior!.Scaled(entry.Variable.Unscaled(x[entry.Index]))))
            .Select(distance => Deviation * distance);
}
