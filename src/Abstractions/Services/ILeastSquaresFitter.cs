namespace PolySorb;

/// <summary>The fitter that <c>fit</c> uses, for any residuals. A part gets it with <c>[Import]</c>.</summary>
/// <remarks>It finds the minimum that is nearest to the start. A residual may be NaN where the model has no solution.</remarks>
public interface ILeastSquaresFitter
{
    /// <summary>Minimises the sum of the squared residuals, by Levenberg and Marquardt's method within bounds.</summary>
    /// <param name="residuals">Given a value for each variable, the same number of residuals every time.</param>
    /// <param name="variables">What may vary.</param>
    ILeastSquaresFit Minimize(Func<double[], double[]> residuals, IReadOnlyList<Variable> variables);

    /// <summary>The sum of squares and the errors at the variables' starts, with no search.</summary>
    ILeastSquaresFit Evaluate(Func<double[], double[]> residuals, IReadOnlyList<Variable> variables);
}

/// <summary>A variable of a least-squares fit.</summary>
/// <param name="Start">Where the search begins; within the bounds.</param>
public sealed record Variable(double Start)
{
    /// <summary>Its usual size, which sets the steps of the search. Unless given, it is that of the start, or 1 if that is zero.</summary>
    public double? Scale { get; init; }

    /// <summary>The lowest value allowed.</summary>
    public double Minimum { get; init; } = double.NegativeInfinity;

    /// <summary>The highest value allowed.</summary>
    public double Maximum { get; init; } = double.PositiveInfinity;
}

/// <summary>The end of a least-squares search. Errors are from s^2 (J'J)^-1, and are NaN where the data cannot give them.</summary>
public interface ILeastSquaresFit
{
    /// <summary>Of each variable.</summary>
    IReadOnlyList<double> Values { get; }

    /// <summary>At those values.</summary>
    IReadOnlyList<double> Residuals { get; }

    /// <summary>Of the residuals that are not NaN.</summary>
    double SumOfSquares { get; }

    /// <summary>Whether the search reached a minimum. If not, the values must not be reported.</summary>
    bool HasConverged { get; }

    /// <summary>The residuals that are not NaN, less the variables.</summary>
    int DegreesOfFreedom { get; }

    /// <summary>A variable's standard error.</summary>
    double StdError(int variable);

    /// <summary>Of two variables' errors, from -1 to 1.</summary>
    double Correlation(int first, int second);

    /// <summary>The standard error of something that has these slopes by the variables.</summary>
    double StdErrorOf(IReadOnlyList<double> slopes);
}
