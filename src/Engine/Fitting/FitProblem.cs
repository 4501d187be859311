using PolySorb.Engine.Models;
using PolySorb.Engine.Numerics;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Fitting;

/// <summary>Finds the values of some parameters that fit some observations best, with no guess from the user.</summary>
internal sealed class FitProblem(
    Model model,
    IReadOnlyList<Observation> points,
    IReadOnlyList<FitVariable> variables,
    CancellationToken cancellation
)
{
    private readonly Model unrecorded = model.Recording(null);
    private int? rank;

    public Model Model => model;

    public IReadOnlyList<Observation> Points => points;

    public IReadOnlyList<Observation> Counted { get; } = [.. points.Where(point => point.Counts)];

    public IReadOnlyList<FitVariable> Variables => variables;

    /// <summary>Null where no variable has an estimate. Their residuals follow those of the rows.</summary>
    public PriorRows? Prior =>
        field ??= variables.Any(variable => variable.Prior is not null) ? new(model.Estimates!, variables, Counted) : null;

    /// <summary>How many variables only the rows can fix.</summary>
    public int Unknowns => variables.Count - (Prior?.Count ?? 0);

    public double[] Start => [.. variables.Select(variable => variable.Scaled(variable.Start))];

    public LeastSquares Search => Within(x => Residuals(x, Relative), 1e-11);

    /// <summary>How many of the variables the rows can fix: replicates of one condition count once.</summary>
    public int Rank => rank ??= CountConditions() + variables.Count - Unknowns;

    public Model ModelAt(double[] x)
    {
        var values = new KeyValuePair<Address, ParameterValue>[variables.Count];
        for (var j = 0; j < values.Length; j++)
            values[j] = variables[j].Holding(variables[j].Unscaled(x[j]));
        return unrecorded.With(values);
    }

    /// <summary>The same parameters, for another model or other points.</summary>
    public FitProblem With(Model other, IReadOnlyList<Observation> otherPoints) => new(other, otherPoints, variables, cancellation);

    /// <summary>From the optimum of a problem that is nearly this one.</summary>
    public Trial Refit(double[] nearbyOptimum) => Search.Minimize(nearbyOptimum);

    /// <summary>The same for one draw of a bootstrap, which needs its values only to a small part of their scatter.</summary>
    public Trial RefitRoughly(double[] nearbyOptimum) =>
        Within(x => Residuals(x, Relative), tolerance: 1e-5, trustedGain: 1e-2).Minimize(nearbyOptimum);

    public Trial Solve() => new GlobalSearch(this, cancellation).Run();

    /// <summary>A local search that first finds the right scale.</summary>
    public Trial Descend(double[] start)
    {
        var first = Rough.Evaluate(start);
        var isFar = Counted.Where((point, i) => Math.Abs(first.Residuals[i] / point.ResidualScale) > 0.7).Any();
        return Search.Minimize(isFar ? Rough.Minimize(start).X : start);
    }

    /// <summary>
    /// The best values near the start. Each scaled variable is also pulled back to where the search began, as if by one more
    /// row. Beginning again twice removes what that pull costs the fit.
    /// </summary>
    public Trial NearStart()
    {
        var pull = 0.05 * Counted.Average(point => point.ResidualScale);
        Trial From(double[] start, Func<double, double> misfit) =>
            Within(x => [.. Residuals(x, misfit), .. x.Zip(start, (to, from) => pull * (to - from))], 1e-11).Minimize(start);

        var found = From(From(From(Start, Logarithm).X, Relative).X, Relative);
        return Search.Evaluate(found.X) with { HasConverged = found.HasConverged };
    }

    /// <summary>A relative residual is flat where the model is far too low, so the way there is found in logarithms.</summary>
    public LeastSquares Rough => Within(x => Residuals(x, Logarithm), 1e-3);

    private static double Relative(double ratio) => ratio - 1;

    private static double Logarithm(double ratio) => ratio > 1e-200 ? Math.Log(ratio) : ratio - 500;

    private LeastSquares Within(Func<double[], double[]> residuals, double tolerance, double trustedGain = 0) =>
        new(
            residuals,
            [.. variables.Select(variable => variable.Scaled(variable.Bounds.From))],
            [.. variables.Select(variable => variable.Scaled(variable.Bounds.To))]
        )
        {
            Tolerance = tolerance,
            TrustedGain = trustedGain,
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

        return Prior is null ? residuals : [.. residuals, .. Prior.Residuals(x)];
    }

    private int CountConditions()
    {
        static bool IsNear(double a, double b) => a.Equals(b) || Math.Abs(a - b) <= 0.02 * Math.Abs(a);
        static bool Repeats(Observation a, Observation b) =>
            (a.Kind, a.Polymer, a.Gas, a.Exposure.Gas.Label, a.RowParameters)
                == (b.Kind, b.Polymer, b.Gas, b.Exposure.Gas.Label, b.RowParameters)
            && Math.Abs(a.Exposure.Temperature - b.Exposure.Temperature) <= 0.5
            && IsNear(a.Exposure.Level, b.Exposure.Level)
            && IsNear(a.Condition?.Value ?? 0, b.Condition?.Value ?? 0);

        var different = new List<Observation>();
        foreach (var point in Counted.TakeWhile(_ => different.Count < variables.Count))
        {
            if (!different.Exists(other => Repeats(point, other)))
                different.Add(point);
        }

        return different.Count;
    }
}
