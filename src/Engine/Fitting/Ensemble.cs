using MathNet.Numerics.Statistics;
using PolySorb.Engine.Models;
using PolySorb.Engine.Numerics;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Fitting;

/// <summary>
/// What a model's fits leave open, as other models. Whatever is computed from the model is computed from these too, and
/// so is every later fit, which is how uncertainty passes through a chain of fits.
/// </summary>
/// <param name="Nudged">Each is moved along one independent direction, by <see cref="Nudge"/> of the way to its 95 % limit.</param>
/// <param name="Resampled">Each is one draw of the bootstrap.</param>
/// <param name="Origins">For each nudged member, the covariance of the fit that it stands for.</param>
internal sealed record Ensemble(IReadOnlyList<Model> Nudged, IReadOnlyList<Model> Resampled, IReadOnlyList<Covariance> Origins)
{
    /// <summary>Small enough to be linear, and large enough to stand clear of the solvers' noise.</summary>
    public const double Nudge = 0.02;

    /// <summary>With fewer of the resamples solved, the end of an interval could lie among the unsolved ones.</summary>
    public const double LeastSolvedShare = 0.975;

    public static Ensemble Certain { get; } = new([], [], []);

    /// <summary>Fitted values whose uncertainty the members leave out or misjudge, because the data did not fix them.</summary>
    public IReadOnlyList<Address> Undetermined { get; init; } = [];

    public bool IsEmpty => Nudged.Count + Resampled.Count == 0;

    /// <summary>The same with a value that every member shares.</summary>
    public Ensemble With(KeyValuePair<Address, ParameterValue> value) =>
        IsEmpty
            ? this
            : this with
            {
                Nudged = [.. Nudged.Select(model => model.With([value]))],
                Resampled = [.. Resampled.Select(model => model.With([value]))],
            };

    /// <summary>The 95 % interval of a value, from what the members give for it. NaN where too many of them give nothing.</summary>
    public Interval Interval95(double value, IEnumerable<double> nudged, IReadOnlyCollection<double> resampled)
    {
        var linear = LinearReach(value, nudged);
        if (resampled.Count == 0)
            return new Interval(value - linear, value + linear);
        double[] known = [.. resampled.Where(double.IsFinite).Order()];
        if (known.Length < LeastSolvedShare * resampled.Count)
            return new Interval(double.NaN, double.NaN);
        double Reach(double share) =>
            double.Hypot(linear, SortedArrayStatistics.QuantileCustom(known, share, QuantileDefinition.R6) - value);
        return new Interval(value - Reach(0.025), value + Reach(0.975));
    }

    /// <summary>The fits' variances add up, with the degrees of freedom of Welch and Satterthwaite.</summary>
    private double LinearReach(double value, IEnumerable<double> nudged)
    {
        var shares = Origins
            .Zip(nudged, (origin, other) => KeyValuePair.Create(origin, Math.Pow((other - value) / (Nudge * origin.Factor95), 2)))
            .AggregateBy(member => member.Key, 0.0, (sum, member) => sum + member.Value)
            .ToList();
        var variance = shares.Sum(share => share.Value);
        if (!(variance > 0))
            return variance;
        var degreesOfFreedom = 1 / shares.Sum(share => Math.Pow(share.Value / variance, 2) / share.Key.DegreesOfDeviation);
        return Student.Factor95(degreesOfFreedom) * Math.Sqrt(variance);
    }
}
