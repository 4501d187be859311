namespace PolySorb.Membranes;

/// <summary>Solves x = f(x) by substitution, with Aitken's relaxation so that an overshooting f converges too.</summary>
internal static class FixedPoint
{
    private const int MostIterations = 200;

    /// <exception cref="NoSolutionException">It did not converge; the message names the subject.</exception>
    public static double[] Find(double[] x, Func<double[], double[]> f, double tolerance, string subject)
    {
        var relaxation = 1.0;
        double[]? last = null;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var next = f(x);
            double[] change = [.. next.Zip(x, (after, before) => after - before)];
            if (change.Max(Math.Abs) < tolerance)
                return next;
            if (last is not null)
            {
                var along = last.Zip(change, (before, now) => before * (now - before)).Sum();
                var square = last.Zip(change, (before, now) => (now - before) * (now - before)).Sum();
                relaxation = square > 0 && along < 0 ? Math.Clamp(-relaxation * along / square, 0.02, 2) : 1;
            }

            last = change;
            x = [.. x.Zip(change, (value, step) => value + relaxation * step)];
        }

        throw new NoSolutionException($"{subject} did not converge");
    }
}
