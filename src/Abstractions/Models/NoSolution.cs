namespace PolySorb;

/// <summary>For places where the lack of a solution needs no reason, such as the gaps in a curve.</summary>
public static class NoSolution
{
    /// <summary>The solution, or null.</summary>
    public static T? OrNull<T>(Func<T> solve)
        where T : class
    {
        try
        {
            return solve();
        }
        catch (NoSolutionException)
        {
            return null;
        }
    }

    /// <summary>The solution, or NaN.</summary>
    public static double OrNaN(Func<double> solve)
    {
        try
        {
            return solve();
        }
        catch (NoSolutionException)
        {
            return double.NaN;
        }
    }
}
