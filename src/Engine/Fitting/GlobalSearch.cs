using PolySorb.Engine.Numerics;

namespace PolySorb.Engine.Fitting;

/// <summary>Looks for the best values from more starts, the less the first answer can be trusted.</summary>
internal sealed class GlobalSearch(FitProblem problem, CancellationToken cancellation)
{
    private const double PoorRelativeResidual = 0.15;

    /// <summary>A scaled variable is slack if a scatter of 1 % would leave it open by more than this.</summary>
    private const double SlackError = 1;

    private static readonly int[] Primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

    /// <summary>Factors on a typical value, as their logarithms.</summary>
    private static readonly double[] Decades = [-4.6, -2.3, 2.3, 4.6, 6.9, 9.2];

    private readonly IReadOnlyList<FitVariable> variables = problem.Variables;
    private Trial best = null!;

    public Trial Run()
    {
        // Replicates leave a valley of equally good values, and its far ends are nonsense.
        if (problem.Rank < variables.Count && problem.NearStart() is { HasConverged: true, Unsolved: 0 } near)
            return near;

        best = problem.Descend(problem.Start);
        if (best is not { HasConverged: true, Unsolved: 0 } || IsPoor() || !variables.All(variable => variable.HasValue))
            TrySpreadStarts();
        if (variables.Count > 1 && variables.Any(variable => variable is { Parameter.Positive: true, Prior: null }) && HasSlack())
            TryOtherDecades();
        return best;
    }

    private bool IsPoor() =>
        problem.Counted.Select((point, i) => Math.Pow(best.Residuals[i] / point.ResidualScale, 2)).Average()
        > Math.Pow(PoorRelativeResidual, 2);

    /// <summary>The mark of a false minimum: one term of the model has been switched off, and the others do its work.</summary>
    private bool HasSlack()
    {
        var covariance = new Covariance(problem.Search.Jacobian(best, isOneSided: true), best);
        var scatter = 0.01 * problem.Counted.Average(point => point.ResidualScale);
        return !Enumerable.Range(0, variables.Count).All(j => scatter * covariance.UnitError(j) < SlackError);
    }

    private void Consider(Trial rival)
    {
        if (rival.Beats(best, margin: 1e-3) || (!best.HasConverged && rival.HasConverged && !best.Beats(rival, margin: 1e-3)))
            best = rival;
    }

    private void TrySpreadStarts()
    {
        var count = 24 * variables.Count * Math.Min(variables.Count, 3);
        var scouts = Cores.Select(count, i => problem.Rough.Evaluate(SpreadStart(i + 1)), cancellation);
        var usable = scouts.Where(scout => scout.Unsolved < problem.Counted.Count);
        foreach (var scout in usable.OrderBy(scout => scout.Unsolved).ThenBy(scout => scout.Cost).Take(3))
            Consider(problem.Descend(scout.X));
    }

    /// <summary>Starts each positive variable in turn far from its typical value, and finishes the most promising searches.</summary>
    private void TryOtherDecades()
    {
        var starts = new List<double[]>();
        foreach (var (j, variable) in variables.Index().Where(entry => entry.Item.Parameter.Positive))
        {
            foreach (var x in Decades.Where(x => x > variable.Scaled(variable.Bounds.From) && x < variable.Scaled(variable.Bounds.To)))
            {
                starts.Add(problem.Start);
                starts[^1][j] = x;
            }
        }

        var rough = Cores.Select(starts.Count, i => problem.Rough.Minimize(starts[i]), cancellation);
        foreach (var trial in rough.OrderBy(trial => trial.Unsolved).ThenBy(trial => trial.Cost).Take(3))
            Consider(problem.Search.Minimize(trial.X));
    }

    /// <summary>A point of the Halton sequence, which covers the plausible values evenly and is the same on every run.</summary>
    private double[] SpreadStart(int index)
    {
        var x = new double[variables.Count];
        for (var j = 0; j < x.Length; j++)
        {
            var radix = Primes[j % Primes.Length];
            var share = 0.0;
            var digit = 1.0 / radix;
            for (var rest = index + j / Primes.Length * 101; rest > 0; rest /= radix, digit /= radix)
                share += rest % radix * digit;
            x[j] = variables[j].Plausible(share);
        }

        return x;
    }
}
