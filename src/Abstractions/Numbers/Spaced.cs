namespace PolySorb;

/// <summary>Points from one end to the other, with both ends exact.</summary>
public static class Spaced
{
    /// <summary>With equal differences.</summary>
    public static double[] Evenly(double from, double to, int points) =>
        Between(from, to, points, i => from + (to - from) * i / (points - 1));

    /// <summary>With equal ratios. Both ends must be above zero.</summary>
    public static double[] Logarithmically(double from, double to, int points) =>
        Between(from, to, points, i => from * Math.Pow(to / from, (double)i / (points - 1)));

    private static double[] Between(double from, double to, int points, Func<int, double> at)
    {
        var values = new double[points];
        for (var i = 0; i < points; i++)
            values[i] = i == points - 1 ? to : at(i);
        if (points > 0)
            values[0] = from;
        return values;
    }
}
