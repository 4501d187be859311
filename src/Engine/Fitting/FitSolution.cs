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
        (problem, Optimum) = NearlyZeroRows.Solve(problem);
        Problem = problem;
        Source = source;
        Jacobian = problem.Search.Jacobian(Optimum);
        var statedDeviation = Math.Sqrt(
            problem.Counted.Where(point => point.Sigma is not null).Select(point => point.Weight).DefaultIfEmpty(0).Average()
        );
        Covariance = new Covariance(Jacobian, Optimum, problem.Prior?.Deviation ?? statedDeviation, problem.Rank);
        Values = [.. Variables.Select((variable, j) => variable.Unscaled(Optimum.X[j]))];
        var fitted = new KeyValuePair<Address, ParameterValue>[Values.Length];
        for (var j = 0; j < fitted.Length; j++)
            fitted[j] = new(Variables[j].Address, Variables[j].Holding(Values[j], source).Value with { StdError = StdError(j) });
        FittedValues = fitted;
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

    public string Source { get; }

    public Model Model { get; }

    /// <summary>For each of the problem's points.</summary>
    public IReadOnlyList<(double Value, string? Reason)> Predictions { get; }

    public int SolvedRows => Problem.Counted.Count - Optimum.Unsolved;

    /// <summary>Why its values must not be used, or null.</summary>
    public string? Failure
    {
        get
        {
            if (SolvedRows < Math.Max(1, Problem.Unknowns))
            {
                var reason = Predictions.FirstOrDefault(prediction => prediction.Reason is not null).Reason;
                return $"the model has no solution for too many rows, whatever the values of the parameters: {reason}";
            }

            return Optimum.HasConverged
                ? null
                : "the fit did not converge: the parameters keep changing without reaching a best value, so this model cannot describe "
                    + "the data. Vary fewer parameters, or give bounds";
        }
    }

    /// <summary>The mean of |model / measured - 1|, in percent.</summary>
    public double Aard =>
        Problem
            .Points.Select((point, i) => point.Counts ? 100 * Math.Abs(Predictions[i].Value / point.Measured - 1) : double.NaN)
            .Where(double.IsFinite)
            .DefaultIfEmpty(double.NaN)
            .Average();

    /// <summary>Over the rows that have a stated uncertainty; null where none has, or there are no degrees of freedom.</summary>
    public double? ReducedChiSquare
    {
        get
        {
            var rows = 0;
            var chiSquare = 0.0;
            for (var i = 0; i < Problem.Counted.Count; i++)
            {
                var residual = Optimum.Residuals[i];
                if (Problem.Counted[i].Sigma is null || double.IsNaN(residual))
                    continue;
                rows++;
                chiSquare += residual * residual / Problem.Counted[i].Weight;
            }

            var freedom = (double)Covariance.DegreesOfFreedom * rows / SolvedRows;
            return freedom > 0 ? chiSquare / freedom : null;
        }
    }

    public IEnumerable<Address> Undetermined =>
        Variables.Where((_, j) => !Covariance.HasErrors || DoubtAbout(j) is not null).Select(variable => variable.Address);

    private Reach Reach
    {
        get
        {
            if (field is not null)
                return field;
            var reach = new Reach();
            foreach (var point in Problem.Counted)
                reach.Add(point.Polymer, point.Exposure.Gas, point.Exposure.Temperature, point.PressureBy(point.ModelFor(Model)));
            return field = reach;
        }
    }

    /// <summary>
    /// Where the rows that concern a value lie. At zero pressure a model is exact, so lower pressures are no extrapolation.
    /// </summary>
    public Validity RangeOf(Address address)
    {
        var (temperatures, pressures) = Reach.Of(address.Key) is { Temperature: not null } own ? own : Reach.Whole;
        return new Validity(Source, temperatures, pressures is { To: > 0 } ? new Interval(0, pressures.Value.To) : null);
    }

    /// <summary>The places of some of its points among all of them.</summary>
    public IReadOnlyList<int> RowsOf(IEnumerable<Observation> points)
    {
        var wanted = new HashSet<Observation>(points, ReferenceEqualityComparer.Instance);
        return [.. Enumerable.Range(0, Problem.Points.Count).Where(row => wanted.Contains(Problem.Points[row]))];
    }

    /// <summary>The scaled variables, moved along each independent direction by <see cref="Ensemble.Nudge"/> of its 95 % reach.</summary>
    public IEnumerable<double[]> Nudges()
    {
        var length = Ensemble.Nudge * Covariance.Factor95 * Covariance.ResidualDeviation;
        bool IsAllowed(double x, int j) =>
            x >= Variables[j].Scaled(Variables[j].Bounds.From) && x <= Variables[j].Scaled(Variables[j].Bounds.To);
        foreach (var direction in Covariance.Directions)
        {
            // A nudge counts the same in either sense, so at a bound it goes the way that is open.
            double[] Moved(double by) => [.. Optimum.X.Zip(direction, (value, share) => value + by * share)];
            yield return Moved(Moved(length).Select(IsAllowed).All(isAllowed => isAllowed) ? length : -length);
        }
    }

    public double StdError(int j) => Covariance.StdError(j) * Variables[j].Stretch(Values[j]);

    public IEnumerable<Notice> Notices()
    {
        if (Optimum.Unsolved > 0)
            yield return Notice.Warning(
                NoticeCodes.LeftOut,
                "Some rows have no solution at the best values, so they are used neither in the fit nor in its mean error (aard)."
            );
        if (RowsOf(Problem.Points.Where(point => point.IsNearlyZero)) is [_, ..] zeros)
        {
            const string Text =
                "Some rows are too small to be told from zero, and disagree with the other rows. They are not used in the fit.";
            yield return new Notice(NoticeCodes.LeftOut, zeros.Count > 3 ? NoticeLevel.Warning : NoticeLevel.Note, Text) { Rows = zeros };
        }

        foreach (var notice in ResidualReview.Of(this))
            yield return notice;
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
            return Invariant($"ended at its bound of {Values[j]:G6}, so its standard error is not reliable");
        if (!Covariance.IsDetermined(j))
            return "is not determined by this data: other values fit just as well, so it has no standard error";
        return Variables[j].Prior is null && StdError(j) > Math.Max(Math.Abs(Values[j]), stretch * 0.999)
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
