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
/// <param name="Origins">For each nudged member, the fit or the estimates that it stands for.</param>
internal sealed record Ensemble(IReadOnlyList<Model> Nudged, IReadOnlyList<Model> Resampled, IReadOnlyList<ISpread> Origins)
{
    /// <summary>Small enough to be linear, and large enough to stand clear of the solvers' noise.</summary>
    public const double Nudge = 0.02;

    /// <summary>With fewer of the resamples solved, the end of an interval could lie among the unsolved ones.</summary>
    public const double LeastSolvedShare = 0.975;

    public const int MostResamplesUsed = 400;

    public static Ensemble Certain { get; } = new([], [], []);

    /// <summary>Fitted values whose uncertainty the members leave out or misjudge, because the data did not fix them.</summary>
    public IReadOnlyList<Address> Undetermined { get; init; } = [];

    /// <summary>The ensemble of the fits, where this one adds the estimates that they left open.</summary>
    public Ensemble? Basis { get; private init; }

    /// <summary>Estimates are uncertain by factors, so the band of a positive quantity is found in its logarithm.</summary>
    public bool IsLogarithmic => Basis is not null || Nudged.Any(member => member.Estimates is not null);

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

    /// <summary>Together with that of another model, whose fits are independent. At most one of the two may be resampled.</summary>
    public Ensemble And(Ensemble other) =>
        other.IsEmpty ? this
        : IsEmpty ? other
        : new([.. Nudged, .. other.Nudged], [.. Resampled, .. other.Resampled], [.. Origins, .. other.Origins]);

    /// <summary>Whether it adds estimates to the same model's fits, and among them all that another ensemble adds.</summary>
    public bool Covers(Ensemble? other) =>
        Basis is not null
        && ReferenceEquals(Basis, other?.Basis ?? other)
        && other!.Nudged.All(member => member.Adjusted.Keys.All(Nudged[^1].Adjusted.ContainsKey));

    /// <summary>With a member for each uncertain estimate that a model has read, and that no fit has varied.</summary>
    public Ensemble WithEstimates(Model model, Usage usage)
    {
        if (model.Estimates?.ReadIn(usage).FindAll(each => !model.Adjusted.ContainsKey(each.Address)) is not [_, ..] open)
            return this;
        var belief = model.Estimates.About(open);
        var spread = new KnownSpread();
        Model Member(double[] direction) =>
            model.Recording(null).With(open.Select((each, i) => each.MovedTo(belief.Means[i] + Nudge * spread.Factor95 * direction[i])));
        return this with
        {
            Nudged = [.. Nudged, .. belief.Directions.Select(Member)],
            Origins = [.. Origins, .. open.Select(_ => spread)],
            Basis = this,
        };
    }

    /// <summary>The 95 % interval of a value, from what the members give for it. NaN where too many of them give nothing.</summary>
    public Interval Interval95(double value, IReadOnlyList<double> nudged, IReadOnlyCollection<double> resampled)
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

    /// <summary>See <see cref="StepContext.Deviations"/>.</summary>
    public IEnumerable<double[]> Deviations(double[] values, Func<IModel, double[]> compute)
    {
        double[] Shifts(Model member, double factor)
        {
            var moved = NoSolution.OrNull(() => compute(member));
            return [.. values.Select((value, i) => factor * ((moved?[i] ?? double.NaN) - value))];
        }

        var drawn = Resampled.Take(MostResamplesUsed).ToList();
        return Nudged
            .Select(member => Shifts(member, 1 / (Nudge * KnownSpread.Normal95)))
            .Concat(drawn.Select(member => Shifts(member, 1 / Math.Sqrt(drawn.Count))));
    }

    /// <summary>The fits' variances add up, with the degrees of freedom of Welch and Satterthwaite.</summary>
    private double LinearReach(double value, IReadOnlyList<double> nudged)
    {
        var shares = new Dictionary<ISpread, double>();
        for (var k = 0; k < nudged.Count; k++)
            shares[Origins[k]] = shares.GetValueOrDefault(Origins[k]) + Math.Pow((nudged[k] - value) / (Nudge * Origins[k].Factor95), 2);
        var variance = shares.Values.Sum();
        if (!(variance > 0))
            return variance;
        var inverseFreedom = 0.0;
        foreach (var (origin, share) in shares)
            inverseFreedom += Math.Pow(share / variance, 2) / origin.DegreesOfDeviation;
        return Student.Factor95(1 / inverseFreedom) * Math.Sqrt(variance);
    }
}
