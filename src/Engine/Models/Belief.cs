namespace PolySorb.Engine.Models;

/// <summary>The normal distribution of some scaled estimates, given the values that fits have found for others.</summary>
internal sealed class Belief
{
    private readonly int first,
        size;

    /// <summary>L D L' of the covariance of the learned estimates and then the open ones.</summary>
    private readonly double[] factors;

    public Belief(IReadOnlyList<Estimated> open, IReadOnlyList<(Estimated Estimate, double Value)> learned)
    {
        List<Estimated> all = [.. learned.Select(each => each.Estimate), .. open];
        first = learned.Count;
        size = all.Count;
        factors = new double[size * size];
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j <= i; j++)
                factors[i * size + j] = Covariance(all[i], all[j]) * (i == j ? 1 + 1e-10 : 1);
        }

        if (!SmallMatrix.TryFactor(factors, size))
            throw new NoSolutionException("the estimator's covariances contradict each other");
        double[] shifts =
        [
            .. learned.Select(each => each.Estimate.Scaled(each.Value) - each.Estimate.Scaled(each.Estimate.Estimate.Value)),
        ];
        var independent = Independent(shifts, 0);
        Means =
        [
            .. open.Select((each, i) => each.Scaled(each.Estimate.Value) + independent.Select((part, j) => At(first + i, j) * part).Sum()),
        ];
    }

    public double[] Means { get; }

    /// <summary>Independent shifts of the open estimates, each one standard deviation long.</summary>
    public IEnumerable<double[]> Directions => Enumerable.Range(0, Means.Length).Select(Direction);

    /// <summary>How far some scaled values lie from the means, in standard deviations along each direction.</summary>
    public IEnumerable<double> Distances(IEnumerable<double> values) =>
        Independent([.. values.Zip(Means, (value, mean) => value - mean)], first).Select((part, j) => part / Deviation(j));

    private static double Covariance(Estimated a, Estimated b) =>
        a.Estimate.Covariance(b.Estimate) / (a.Stretch(a.Estimate.Value) * b.Stretch(b.Estimate.Value));

    private double At(int row, int column) => factors[row * size + column];

    private double Deviation(int j) => Math.Sqrt(At(first + j, first + j));

    /// <summary>A column of L, whose diagonal is 1, times the root of its D.</summary>
    private double[] Direction(int j)
    {
        var shifts = new double[Means.Length];
        shifts[j] = Deviation(j);
        for (var i = j + 1; i < shifts.Length; i++)
            shifts[i] = At(first + i, first + j) * Deviation(j);
        return shifts;
    }

    /// <summary>Solves L x = shifts in place, for the rows from an offset on.</summary>
    private double[] Independent(double[] shifts, int offset)
    {
        for (var i = 0; i < shifts.Length; i++)
        {
            for (var j = 0; j < i; j++)
                shifts[i] -= At(offset + i, offset + j) * shifts[j];
        }

        return shifts;
    }
}
