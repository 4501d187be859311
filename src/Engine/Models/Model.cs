using System.Collections.Concurrent;
using System.Collections.Immutable;
using PolySorb.Data;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

/// <summary>A model with one set of values. It never changes: a fit makes new ones.</summary>
internal sealed class Model(ModelDefinition definition, ImmutableDictionary<Address, ParameterValue> adjusted, Usage? usage, Prior? prior)
    : IModel
{
    private readonly ConcurrentDictionary<(string Gases, string? Polymer), Mixture> mixtures = new(1, 4);

    public Model(ModelDefinition definition)
        : this(
            definition,
            ImmutableDictionary<Address, ParameterValue>.Empty,
            null,
            PriorOf(definition, ImmutableDictionary<Address, ParameterValue>.Empty)
        )
    { }

    public ModelDefinition Definition => definition;

    /// <summary>Values from fits and from data columns, which beat the study's.</summary>
    public ImmutableDictionary<Address, ParameterValue> Adjusted => adjusted;

    /// <summary>Where its parts' reads are noted; null for a fit's trials.</summary>
    public Usage? Usage => usage;

    /// <summary>Null without an estimator.</summary>
    public Estimates? Estimates { get; } = prior is null ? null : new Estimates(prior, adjusted);

    public string Name => definition.Name;

    public bool HasSorption => definition["sorption"] is not null;

    public bool HasDiffusion => definition["diffusion"] is not null;

    public IReadOnlyList<string> Guessed =>
        [
            .. (usage?.Values ?? [])
                .Where(used => used.Value is { Origin: Origin.Default, Declaration.WarnsOnDefault: true })
                .Select(used => used.Address.ToString()),
        ];

    public Component Component(string gas) => Mixture([gas], null).Components[0];

    public double Value(Parameter parameter, string key, double temperature)
    {
        // A polymer can have another default than a gas.
        var isPolymer = parameter.Scope == ParameterScope.Polymer || definition.Names.KindOf(key) == "polymer";
        return Read([], isPolymer ? key : null, temperature, context => context.Value(parameter, key));
    }

    public T Read<T>(IReadOnlyList<string> gases, string? polymer, double temperature, Func<ModelContext, T> read) =>
        Mixture(gases, polymer).Bind(read).At(temperature);

    public IFluid Fluid(GasMixture gas) => new ModelFluid(this, gas);

    public IFluid MeasuredFluid(GasMixture gas)
    {
        var names = gas.WithoutZeros().Names;
        if (!Read([], null, 300, context => names.All(name => context.IsGiven(CommonParameters.MolarMass, name))))
            return Fluid(gas);
        return new ModelFluid(this, gas, Mixture(names, null).MeasuredGas);
    }

    public IPolymer Polymer(string name) => new ModelPolymer(this, name);

    public IPhase Phase(IReadOnlyList<string> gases, string? polymer) => Mixture(gases, polymer).Phase;

    public double PressureOf(Exposure exposure, string? polymer = null) => Pressures.Of(exposure, this, polymer);

    public IModel With(string address, double value)
    {
        var (key, setting) = Setting(address, value, "the caller");
        return With([KeyValuePair.Create(key, setting with { IsTrial = true })]);
    }

    public IModel Apart() => Recording(new Usage(usage));

    public IReadOnlyList<Notice> NoticesAt(double temperature, double pressure)
    {
        var state = new Reach();
        state.Add(temperature, pressure);
        return [.. usage?.NoticesWithin(state, new FirstUses(null), new DisplayUnits()) ?? []];
    }

    public InputException Error(string cause) => definition.Json.Error(cause);

    /// <summary>A checked value for an address.</summary>
    public KeyValuePair<Address, ParameterValue> Setting(string address, double value, string source)
    {
        var (parsed, parameter) = definition.ReadAddress(address, definition.Json);
        var violation = double.IsFinite(value) ? ParameterValue.Violation(parameter, value) : $"{address} must be a finite number";
        return violation is null
            ? KeyValuePair.Create(parsed, new ParameterValue(parameter, Origin.Fit, source) { Number = value })
            : throw Error(violation);
    }

    public Model Recording(Usage? log) => new(definition, adjusted, log, prior);

    public Model With(IEnumerable<KeyValuePair<Address, ParameterValue>> values)
    {
        var next = adjusted.SetItems(values);
        var keepsPrior = prior is null || next.All(entry => LeavesPrior(adjusted.GetValueOrDefault(entry.Key), entry.Value));
        return new(definition, next, usage, keepsPrior ? prior : PriorOf(definition, next));
    }

    /// <summary>An estimate, unless the user has stated the value that was found.</summary>
    public ParameterValue? OrEstimate(ParameterValue? found, Parameter parameter, Address address) =>
        found?.IsStated == true ? found : Estimates?.Find(parameter, address, usage) ?? found;

    /// <summary>The value at an address, wherever it comes from; null where only a default or nothing is there.</summary>
    public ParameterValue? ValueOf(Address address, Parameter parameter) =>
        adjusted.GetValueOrDefault(address)
        ?? OrEstimate(definition.Main.Resolver.Resolve(parameter, address.Key.Text).Value, parameter, address)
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

    private static bool LeavesPrior(ParameterValue? old, ParameterValue next) =>
        next.HasPrior ? old?.HasPrior != false : ReferenceEquals(old, next);

    private static Prior? PriorOf(ModelDefinition definition, ImmutableDictionary<Address, ParameterValue> adjusted) =>
        definition["estimator"] is null
            ? null
            : new Prior(
                new Model(definition, adjusted.RemoveRange(adjusted.Keys.Where(address => adjusted[address].HasPrior)), null, null)
            );
}
