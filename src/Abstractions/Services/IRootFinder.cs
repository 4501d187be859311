namespace PolySorb;

/// <summary>Roots and minima of a function of one variable, inside a bracket. A part gets it with <c>[Import]</c>.</summary>
/// <remarks>It works on plain numbers. Inside an equation of state use <see cref="Implicit"/>, which keeps the derivatives.</remarks>
public interface IRootFinder
{
    /// <summary>The root between two points at which the function has opposite signs, to a tolerance in x.</summary>
    /// <exception cref="NoSolutionException">None was found.</exception>
    double Root(Func<double, double> function, double from, double to, double tolerance);

    /// <summary>The same, where the function's values at both ends are already known.</summary>
    double Root(Func<double, double> function, (double X, double Y) from, (double X, double Y) to, double tolerance);

    /// <summary>A minimum between two points, to a tolerance in x.</summary>
    (double X, double Y) Minimum(Func<double, double> function, double low, double high, double tolerance);
}
