using PolySorb.Engine.Models;
using PolySorb.Engine.Numerics;
using PolySorb.Engine.Parameters;
using static System.FormattableString;

namespace PolySorb.Engine.Fitting;

/// <summary>A solved fit: its values, their errors, and how well each row is met.</summary>
internal sealed class FitSolution
{
    public FitSolution(FitProblem problem, string source)
    {
        Problem = problem;
        Optimum = problem.Solve();
        Jacobian = problem.Search.Jacobian(Optimum);
        Covariance = new Covariance(Jacobian, Optimum);
        Values = [.. Variables.Select((variable, j) => variable.Unscaled(Optimum.X[j]))];

        // At zero pressure a model is exact, so lower pressures than the measured ones are no extrapolation.
        var temperatures = problem.Counted.Select(point => point.Exposure.Temperature).ToList();
        var pressures = problem
            .Counted.Where(point => point.Exposure.Scale == PressureScale.Pressure)
            .Select(point => point.Exposure.Level)
            .Where(double.IsFinite)
            .ToList();
        Range = new Validity(
            source,
            new Interval(temperatures.Min(), temperatures.Max()),
            pressures.Any(p => p > 0) ? new Interval(0, pressures.Max()) : null
        );
        FittedValues =
        [
            .. Variables.Select(
                (variable, j) =>
                    KeyValuePair.Create(variable.Address, variable.Holding(Values[j], source).Value with { StdError = StdError(j) })
            ),
        ];
        Model = problem.Model.With(FittedValues);

        var models = problem
            .Points.DistinctBy(point => point.RowParameters)
            .ToDictionary(point => point.RowParameters ?? this, point => point.ModelFor(Model));
        Predictions = [.. problem.Points.Select(point => Predict(models[point.RowParameters ?? this], point))];
    }

    public FitProblem Problem { get; }

    public IReadOnlyList<FitVariable> Variables => Problem.Variables;

    public Trial Optimum { get; }

    /// <summary>At the optimum: for each variable, the slopes of the residuals.</summary>
    public double[][] Jacobian { get; }

    public Covariance Covariance { get; }

    public double[] Values { get; }

    public IReadOnlyList<KeyValuePair<Address, ParameterValue>> FittedValues { get; }

    public Validity Range { get; }

    public Model Model { get; }

    /// <summary>For each of the problem's points.</summary>
    public IReadOnlyList<(double Value, string? Reason)> Predictions { get; }

    public int SolvedRows => Problem.Counted.Count - Optimum.Unsolved;

    /// <summary>Why its values must not be used, or null.</summary>
    public string? Failure =>
        SolvedRows < Variables.Count
            ? $"no values of the parameters give enough rows a solution: {Predictions.FirstOrDefault(prediction => prediction.Reason is not null).Reason}"
        : Optimum.HasConverged ? null
        : "the fit did not converge: the data keeps pushing the parameters on, so this model cannot describe it. Vary fewer parameters, or give bounds";

    /// <summary>The mean of |model / measured - 1|, in percent.</summary>
    public double Aard =>
        Problem
            .Points.Zip(Predictions, (point, fitted) => point.Counts ? 100 * Math.Abs(fitted.Value / point.Measured - 1) : double.NaN)
            .Where(double.IsFinite)
            .DefaultIfEmpty(double.NaN)
            .Average();

    public double StdError(int j) => Covariance.StdError(j) * Variables[j].Stretch(Values[j]);

    public IEnumerable<Notice> Notices()
    {
        if (Optimum.Unsolved > 0)
            yield return Notice.Warning(
                NoticeCodes.LeftOut,
                "Some rows have no solution at the best values, and count neither in the fit nor in aard."
            );
        if (Aard > 20)
            yield return Notice.Warning(NoticeCodes.PoorFit, "The fit is poor: the model misses the data by more than 20 % on average.");
        for (var j = 0; j < Variables.Count; j++)
        {
            if (DoubtAbout(j) is { } doubt)
                yield return Notice.Warning(NoticeCodes.Undetermined, $"{Variables[j].Name} {doubt}.");
        }
    }

    private string? DoubtAbout(int j)
    {
        var bounds = Variables[j].Bounds;
        var stretch = Variables[j].Stretch(Values[j]);
        if (Values[j] <= bounds.From + 1e-9 * stretch || Values[j] >= bounds.To - 1e-9 * stretch)
            return Invariant($"ended at its bound of {Values[j]:G6}, so its standard error means little");
        if (!Covariance.IsDetermined(j))
            return "is not determined by this data: other values fit just as well, so it has no standard error";
        return StdError(j) > Math.Max(Math.Abs(Values[j]), stretch * 0.999)
            ? "is poorly determined by this data: its standard error exceeds its value"
            : null;
    }

    private static (double, string?) Predict(Model model, Observation point)
    {
        try
        {
            return point.TryPredict(model);
        }
        catch (InputException error)
        {
            return (double.NaN, error.Problems is [var first, ..] ? first.Cause : error.Message);
        }
    }
}
