using System.Collections.Concurrent;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

/// <summary>One model's estimates: the estimator's, moved by what fits have learned of any of them.</summary>
internal sealed class Estimates(Prior prior, IReadOnlyDictionary<Address, ParameterValue> adjusted)
{
    private readonly ConcurrentDictionary<Address, ParameterValue> values = new(1, 8);

    public Prior Prior => prior;

    /// <summary>Null where there is none.</summary>
    public ParameterValue? Find(Parameter parameter, Address address, Usage? usage)
    {
        if (prior.Find(parameter, address) is not { } found)
            return null;
        usage?.Absorb(found.Reads);
        return values.GetOrAdd(address, _ => ValueOf(found));
    }

    /// <summary>The uncertain estimates that a model's parts have read, in a fixed order.</summary>
    public List<Estimated> ReadIn(Usage usage) =>
        [
            .. usage
                .Values.Where(used => used.Value.Origin == Origin.Estimate || used.Value.HasPrior)
                .DistinctBy(used => used.Address)
                .Select(used => prior.Find(used.Value.Declaration, used.Address))
                .OfType<Estimated>()
                .Where(each => each.IsUncertain),
        ];

    /// <summary>What is believed of some estimates, from all that was learned of the others.</summary>
    public Belief About(IReadOnlyList<Estimated> open)
    {
        var learned = new List<(Estimated, double)>();
        foreach (
            var (address, value) in adjusted
                .Where(entry => entry.Value.HasPrior)
                .OrderBy(entry => entry.Key.ToString(), StringComparer.Ordinal)
        )
        {
            if (prior.Find(value.Declaration, address) is { IsUncertain: true } estimate && open.All(each => each.Address != address))
                learned.Add((estimate, value.Number));
        }

        return new Belief(open, learned);
    }

    private ParameterValue ValueOf(Estimated found)
    {
        var value = new ParameterValue(found.Parameter, Origin.Estimate, found.Estimate.Source) { Number = found.Estimate.Value };
        if (!found.IsUncertain)
            return value;
        var belief = About([found]);
        var number = found.Unscaled(belief.Means[0]);
        var isMoved = adjusted.Values.Any(other => other.HasPrior);
        return value with
        {
            Number = isMoved ? number : value.Number,
            StdError = belief.Directions.First()[0] * found.Stretch(number),
            Source = isMoved ? $"{value.Source}, and sharpened by the fits" : value.Source,
        };
    }
}
