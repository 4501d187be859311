using System.Collections.Concurrent;
using System.Collections.Immutable;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

/// <summary>A model with one set of values. It never changes: a fit makes new ones.</summary>
internal sealed class Model(ModelDefinition definition, ImmutableDictionary<Address, ParameterValue> adjusted, Usage? usage)
{
    private readonly ConcurrentDictionary<(string Gases, string? Polymer), Mixture> mixtures = new(1, 4);

    public Model(ModelDefinition definition)
        : this(definition, ImmutableDictionary<Address, ParameterValue>.Empty, null) { }

    public ModelDefinition Definition => definition;

    /// <summary>Values from fits and from data columns, which beat the study's.</summary>
    public ImmutableDictionary<Address, ParameterValue> Adjusted => adjusted;

    /// <summary>Where its parts' reads are noted; null for a fit's trials.</summary>
    public Usage? Usage => usage;

    public Model Recording(Usage? log) => new(definition, adjusted, log);

    public Model With(IEnumerable<KeyValuePair<Address, ParameterValue>> values) => new(definition, adjusted.SetItems(values), usage);

    /// <summary>The value at an address, wherever it comes from; null where only a default or nothing is there.</summary>
    public ParameterValue? ValueOf(Address address, Parameter parameter) =>
        adjusted.GetValueOrDefault(address)
        ?? definition.Main.Resolver.Resolve(parameter, address.Key.Text).Value
        ?? (
            definition["gasPhase"]?.Parameters.Contains(parameter) == true && definition["eos"]?.Parameters.Contains(parameter) != true
                ? definition.GasPhase.Resolver.Resolve(parameter, address.Key.Text).Value
                : null
        );

    /// <summary>Gases alone, a polymer alone, or both.</summary>
    public Mixture Mixture(IReadOnlyList<string> gases, string? polymer)
    {
        var key = (gases.Count == 1 ? gases[0] : string.Join('/', gases), polymer);
        return mixtures.TryGetValue(key, out var known) ? known : mixtures.GetOrAdd(key, new Mixture(this, gases, polymer));
    }
}
