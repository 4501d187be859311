using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using static System.FormattableString;

namespace PolySorb.Engine.Fitting;

/// <summary>A solved fit: its values, their errors, and how well each row is met.</summary>
internal sealed class FitSolution
{
    public FitSolution(FitProblem problem, string source)
    {
        (Problem, Optimum) = (problem, problem.Solve());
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
            .Points.Select(point => point.RowValues)
            .Distinct()
            .ToDictionary(values => (object?)values ?? this, values => Model.With(values ?? []));
        Predictions = [.. problem.Points.Select(point => Predict(models[(object?)point.RowValues ?? this], point))];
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

    public IEnumerable<string> Warnings()
    {
        if (Optimum.Unsolved > 0)
            yield return "Some rows have no solution at the best values, and count neither in the fit nor in aard.";
        if (Aard > 20)
            yield return "The fit is poor: the model misses the data by more than 20 % on average.";
        foreach (var (variable, j) in Variables.Select((variable, j) => (variable, j)))
        {
            var margin = 1e-9 * variable.Stretch(Values[j]);
            if (Values[j] <= variable.Bounds.From + margin || Values[j] >= variable.Bounds.To - margin)
                yield return Invariant($"{variable.Name} ended at its bound of {Values[j]:G6}, so its standard error means little.");
            else if (!Covariance.IsDetermined(j))
                yield return $"{variable.Name} is not determined by this data: other values fit just as well, so it has no standard error.";
            else if (StdError(j) > Math.Max(Math.Abs(Values[j]), variable.Stretch(Values[j]) * 0.999))
                yield return $"{variable.Name} is poorly determined by this data: its standard error exceeds its value.";
        }
    }

    private static (double, string?) Predict(Model model, Observation point)
    {
        try
        {
            return point.Observable.TryPredict(model, point);
        }
        catch (InputException error)
        {
            return (double.NaN, error.Problems is [var first, ..] ? first.Cause : error.Message);
        }
    }
}
