namespace PolySorb.Engine;

/// <summary>Points from one end to the other, with both ends exact.</summary>
internal static class Spaced
{
    public static double[] Evenly(double from, double to, int points) =>
        Between(from, to, points, i => from + (to - from) * i / (points - 1));

    public static double[] Logarithmically(double from, double to, int points) =>
        Between(from, to, points, i => from * Math.Pow(to / from, (double)i / (points - 1)));

    private static double[] Between(double from, double to, int points, Func<int, double> at) =>
        [
            .. Enumerable
                .Range(0, points)
                .Select(i =>
                    i == 0 ? from
                    : i == points - 1 ? to
                    : at(i)
                ),
        ];
}
