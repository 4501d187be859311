using PolySorb.Data;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

/// <summary>What a model's parts read and said while a step ran. Lists come out sorted, so threads leave no trace.</summary>
/// <param name="outer">A record that is told which addresses were asked about, and nothing else.</param>
internal sealed class Usage(Usage? outer = null)
{
    private readonly Lock gate = new();
    private readonly Dictionary<(Address Address, string Source), ParameterValue> values = [];
    private readonly HashSet<Notice> notices = [];
    private readonly HashSet<Validity> ranges = [];
    private readonly HashSet<Address> consulted = [];

    public IReadOnlyList<(Address Address, ParameterValue Value)> Values =>
        [
            .. Copy(values)
                .Select(entry => (entry.Key.Address, entry.Value))
                .OrderBy(entry => entry.Address.Key.Scope)
                .ThenBy(entry => entry.Address.ToString(), StringComparer.Ordinal)
                .ThenBy(entry => entry.Value.Source, StringComparer.Ordinal),
        ];

    /// <summary>Every address that a part asked about, whether or not it has a value.</summary>
    public IReadOnlySet<Address> Consulted => Copy(consulted).ToHashSet();

    public bool HasPolymer { get; set; }

    /// <summary>What was said, and then which ranges these temperatures (K) and pressures (MPa) exceed.</summary>
    public IEnumerable<Notice> NoticesWithin(Interval? temperatures, Interval? pressures, DisplayUnits units)
    {
        var inOrder = Copy(ranges).OrderBy(range => range.ToString(), StringComparer.Ordinal);
        var exceeded = inOrder.Select(range => range.Check(temperatures, pressures, units)).OfType<Notice>();
        return Copy(notices).OrderBy(notice => notice.Text, StringComparer.Ordinal).Concat(exceeded);
    }

    public void Consult(Address address)
    {
        lock (gate)
            consulted.Add(address);
        outer?.Consult(address);
    }

    public void Notify(Notice? notice)
    {
        if (notice is null)
            return;
        lock (gate)
            notices.Add(notice);
    }

    public void Limit(Validity range)
    {
        lock (gate)
            ranges.Add(range);
    }

    public void Record(Address address, ParameterValue value)
    {
        if (value.IsTrial)
            return;
        lock (gate)
            values.TryAdd((address, value.Source), value);
        Notify(value.Notice);
        if (value.Validity is { } range)
            Limit(range);
        if (value.Table?.Temperatures is { } temperatures)
            Limit(new Validity($"the table of {address}, whose end value is kept", new Interval(temperatures[0], temperatures[^1]), null));
    }

    private List<T> Copy<T>(IEnumerable<T> items)
    {
        lock (gate)
            return [.. items];
    }
}
