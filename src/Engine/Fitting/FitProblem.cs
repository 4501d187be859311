using PolySorb.Engine.Models;
using PolySorb.Engine.Numerics;

namespace PolySorb.Engine.Fitting;

/// <summary>Finds the values of some parameters that fit some observations best, with no guess from the user.</summary>
internal sealed class FitProblem(
    Model model,
    IReadOnlyList<Observation> points,
    IReadOnlyList<FitVariable> variables,
    CancellationToken cancellation
)
{
    private const double PoorRelativeResidual = 0.15;
    private static readonly int[] Primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

    private readonly Model unrecorded = model.Recording(null);

    public Model Model => model;

    public IReadOnlyList<Observation> Points => points;

    public IReadOnlyList<Observation> Counted { get; } = [.. points.Where(point => point.Counts)];

    public IReadOnlyList<FitVariable> Variables => variables;

    public double[] Start => [.. variables.Select(variable => variable.Scaled(variable.Start))];

    public LeastSquares Search => Searching(ratio => ratio - 1, 1e-11);

    public Model ModelAt(double[] x) => unrecorded.With(variables.Select((variable, j) => variable.Holding(variable.Unscaled(x[j]))));

    /// <summary>The same parameters, for another model or other points.</summary>
    public FitProblem With(Model other, IReadOnlyList<Observation> otherPoints) => new(other, otherPoints, variables, cancellation);

    /// <summary>From the optimum of a problem that is nearly this one.</summary>
    public Trial Refit(double[] nearbyOptimum, double tolerance) => Searching(ratio => ratio - 1, tolerance).Minimize(nearbyOptimum);

    /// <summary>Starts from the current values, and from others too where those are unknown or lead to a poor fit.</summary>
    public Trial Solve()
    {
        var best = Descend(Start);
        var isPoor =
            Counted.Select((point, i) => Math.Pow(best.Residuals[i] / point.ResidualScale, 2)).Average()
            > Math.Pow(PoorRelativeResidual, 2);
        if (best is { HasConverged: true, Unsolved: 0 } && !isPoor && variables.All(variable => variable.HasValue))
            return best;

        var scouts = Cores.Select(
            24 * variables.Count * Math.Min(variables.Count, 3),
            i => Rough.Evaluate(SpreadStart(i + 1)),
            cancellation
        );
        foreach (
            var scout in scouts
                .Where(scout => scout.Unsolved < Counted.Count)
                .OrderBy(scout => scout.Unsolved)
                .ThenBy(scout => scout.Cost)
                .Take(3)
        )
        {
            var rival = Descend(scout.X);
            if (rival.Beats(best, margin: 1e-3) || (!best.HasConverged && rival.HasConverged && !best.Beats(rival, margin: 1e-3)))
                best = rival;
        }

        return best;
    }

    /// <summary>A relative residual is flat where the model is far too low, so the way there is found in logarithms.</summary>
    private LeastSquares Rough => Searching(ratio => ratio > 1e-200 ? Math.Log(ratio) : ratio - 500, 1e-3);

    private Trial Descend(double[] start)
    {
        var first = Rough.Evaluate(start);
        var isFar = Counted.Where((point, i) => Math.Abs(first.Residuals[i] / point.ResidualScale) > 0.7).Any();
        return Search.Minimize(isFar ? Rough.Minimize(start).X : start);
    }

    private LeastSquares Searching(Func<double, double> misfitOfRatio, double tolerance) =>
        new(
            x => Residuals(x, misfitOfRatio),
            [.. variables.Select(variable => variable.Scaled(variable.Bounds.From))],
            [.. variables.Select(variable => variable.Scaled(variable.Bounds.To))]
        )
        {
            Tolerance = tolerance,
        };

    private double[] Residuals(double[] x, Func<double, double> misfitOfRatio)
    {
        var trial = ModelAt(x);
        var residuals = new double[Counted.Count];
        var rowModel = trial;
        for (var i = 0; i < residuals.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var point = Counted[i];
            if (i == 0 || point.RowParameters != Counted[i - 1].RowParameters)
                rowModel = point.ModelFor(trial);
            try
            {
                residuals[i] = point.ResidualScale * misfitOfRatio(point.TryPredict(rowModel).Value / point.Measured);
            }
            catch (InputException)
            {
                // A part refuses these trial values, as when they pack a glass beyond its limit.
                residuals[i] = double.NaN;
            }
        }

        return residuals;
    }

    /// <summary>A point of the Halton sequence, which covers the plausible values evenly and is the same on every run.</summary>
    private double[] SpreadStart(int index) =>
        [
            .. variables.Select(
                (variable, j) =>
                {
                    var radix = Primes[j % Primes.Length];
                    var share = 0.0;
                    for (var (rest, digit) = (index + j / Primes.Length * 101, 1.0 / radix); rest > 0; rest /= radix, digit /= radix)
                        share += rest % radix * digit;
                    return variable.Plausible(share);
                }
            ),
        ];
}
