using MathNet.Numerics.Statistics;
using PolySorb.Engine.Models;

namespace PolySorb.Engine.Uncertainty;

/// <summary>
/// What a model's fits leave open, as other models. Whatever is computed from the model is computed from these too, and
/// so is every later fit, which is how uncertainty passes through a chain of fits.
/// </summary>
/// <param name="Nudged">Each is moved along one independent direction, by <see cref="Nudge"/> of the way to its 95 % limit.</param>
/// <param name="Resampled">Each is one draw of the bootstrap.</param>
internal sealed record Ensemble(IReadOnlyList<Model> Nudged, IReadOnlyList<Model> Resampled)
{
    /// <summary>Small enough to be linear, and large enough to stand clear of the solvers' noise.</summary>
    public const double Nudge = 0.02;

    public static Ensemble Certain { get; } = new([], []);

    public bool IsEmpty => Nudged.Count + Resampled.Count == 0;

    /// <summary>The 95 % interval of a value, from what the members give for it. NaN where too many of them give nothing.</summary>
    public static Interval Interval95(double value, IEnumerable<double> nudged, IReadOnlyCollection<double> resampled)
    {
        var linear = Math.Sqrt(nudged.Sum(other => Math.Pow((other - value) / Nudge, 2)));
        if (resampled.Count == 0)
            return new Interval(value - linear, value + linear);
        double[] known = [.. resampled.Where(double.IsFinite).Order()];
        if (known.Length < 0.975 * resampled.Count)
            return new Interval(double.NaN, double.NaN);
        double Reach(double share) =>
            double.Hypot(linear, SortedArrayStatistics.QuantileCustom(known, share, QuantileDefinition.R6) - value);
        return new Interval(value - Reach(0.025), value + Reach(0.975));
    }
}
