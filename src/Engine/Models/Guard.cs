namespace PolySorb.Engine.Models;

/// <summary>Refuses states that no study can state, but that a step or a C# program can.</summary>
internal static class Guard
{
    public static void State(double temperature, double pressure = 0)
    {
        if (!(temperature > 0 && double.IsFinite(temperature)))
            throw new NoSolutionException("a temperature must be a number of kelvins above zero");
        if (!(pressure >= 0 && double.IsFinite(pressure)))
            throw new NoSolutionException("an absolute pressure must be a number that is not negative");
    }

    /// <summary>A misspelt gas must not pass for one of which there is none.</summary>
    public static int IndexOf(string gas, GasMixture mixture)
    {
        var index = mixture.IndexOf(gas);
        return index >= 0
            ? index
            : throw new ArgumentException($"'{gas}' is not among the gases ({string.Join(", ", mixture.Names)}).", nameof(gas));
    }
}
