using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

/// <summary>What a model's parts read and said while a step ran. Lists come out sorted, so threads leave no trace.</summary>
internal sealed class Usage
{
    private readonly Lock gate = new();
    private readonly Dictionary<(Address, string Source), ParameterValue> values = [];
    private readonly HashSet<string> warnings = [];
    private readonly HashSet<Validity> ranges = [];
    private readonly HashSet<Address> consulted = [];

    public IReadOnlyList<(Address Address, ParameterValue Value)> Values =>
        Locked(() =>
            values
                .Select(entry => (entry.Key.Item1, entry.Value))
                .OrderBy(entry => entry.Item1.Key.Scope)
                .ThenBy(entry => entry.Item1.ToString(), StringComparer.Ordinal)
                .ThenBy(entry => entry.Value.Source, StringComparer.Ordinal)
                .ToList()
        );

    public IReadOnlyList<string> Warnings => Locked(() => warnings.Order(StringComparer.Ordinal).ToList());

    public IReadOnlyList<Validity> Ranges => Locked(() => ranges.OrderBy(range => range.ToString(), StringComparer.Ordinal).ToList());

    /// <summary>Every address that a part asked about, whether or not it has a value.</summary>
    public IReadOnlySet<Address> Consulted => Locked(() => consulted.ToHashSet());

    public void Consult(Address address) => Locked(() => consulted.Add(address));

    public void Warn(string message) => Locked(() => warnings.Add(message));

    public void Limit(Validity range) => Locked(() => ranges.Add(range));

    public void Record(Address address, ParameterValue value)
    {
        Locked(() => values.TryAdd((address, value.Source), value));
        if (value.Warning is { } warning)
            Warn(warning);
        if (value.Validity is { } range)
            Limit(range);
        if (value.Table is var (temperatures, _))
            Limit(new Validity($"the table of {address}, whose end value is kept", new Interval(temperatures[0], temperatures[^1]), null));
    }

    private T Locked<T>(Func<T> action)
    {
        lock (gate)
            return action();
    }
}
