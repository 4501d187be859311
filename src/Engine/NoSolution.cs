namespace PolySorb.Engine;

/// <summary>For places where the lack of a solution needs no reason, such as the gaps in a curve.</summary>
internal static class NoSolution
{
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

    public static double OrNaN(Func<double> solve) => OrNull<object>(() => solve()) is double value ? value : double.NaN;
}
