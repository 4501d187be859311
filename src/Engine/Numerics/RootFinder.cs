namespace PolySorb.Engine.Numerics;

/// <summary>The engine's root finder, for a C# program that has no container to import it from.</summary>
public sealed class RootFinder : IRootFinder
{
    /// <inheritdoc/>
    public double Root(Func<double, double> function, double from, double to, double tolerance) =>
        Roots.Between(function, from, to, tolerance);

    /// <inheritdoc/>
    public double Root(Func<double, double> function, (double X, double Y) from, (double X, double Y) to, double tolerance) =>
        Roots.Between(function, from, to, tolerance);

    /// <inheritdoc/>
    public (double X, double Y) Minimum(Func<double, double> function, double low, double high, double tolerance) =>
        Roots.Minimum(function, low, high, tolerance);
}
