using PolySorb.Data;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

internal sealed record UsedValue(Address Address, ParameterValue Value);

/// <summary>What a model's parts read and said while a step ran. Lists come out sorted, so threads leave no trace.</summary>
/// <param name="outer">A record that is told which addresses were asked about, and nothing else.</param>
internal sealed class Usage(Usage? outer = null)
{
    private readonly Lock gate = new();
    private readonly Dictionary<(Address Address, string Source), ParameterValue> values = [];
    private readonly Dictionary<object, Notice> notices = [];
    private readonly HashSet<Isothermal> isothermal = [];
    private readonly HashSet<Validity> ranges = [];
    private readonly HashSet<Address> consulted = [];
    private readonly HashSet<Usage> absorbed = [];

    public IReadOnlyList<UsedValue> Values =>
        [
            .. Copy(values)
                .Select(entry => new UsedValue(entry.Key.Address, entry.Value))
                .OrderBy(entry => entry.Address.Key.Scope)
                .ThenBy(entry => entry.Address.ToString(), StringComparer.Ordinal)
                .ThenBy(entry => entry.Value.Source, StringComparer.Ordinal),
        ];

    /// <summary>Every address that a part asked about, whether or not it has a value.</summary>
    public IReadOnlySet<Address> Consulted => Copy(consulted).ToHashSet();

    public bool HasPolymer { get; set; }

    /// <summary>The states that the step has reported on, where it tells them.</summary>
    public Reach Reach { get; } = new();

    /// <summary>What was said, and then which values were taken too far.</summary>
    public IEnumerable<Notice> NoticesWithin(Reach reach, FirstUses firstUses, DisplayUnits units)
    {
        var said = Copy(notices.Values).OrderBy(notice => notice.Text, StringComparer.Ordinal);
        var exceeded = Copy(ranges).Select(range => range.Check(reach, units)).OfType<Notice>().Distinct();
        return
        [
            .. said,
            .. exceeded.OrderBy(notice => notice.Text, StringComparer.Ordinal),
            .. Isothermal.Check(Copy(isothermal), reach, firstUses, units),
        ];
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
        {
            if (!notices.TryAdd(notice.MergeKey, notice) && notice.Topic is not null)
                notices[notice.MergeKey] = Notice.Worst([notice, notices[notice.MergeKey]]);
        }
    }

    public void Limit(Isothermal value)
    {
        lock (gate)
            isothermal.Add(value);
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
            Limit(range with { Key = address.Key });
        if (value.Table?.Temperatures is not { } temperatures)
            return;
        var covered = new Interval(temperatures[0], temperatures[^1]);
        Limit(new Validity($"the table of {address}, whose nearest value is used instead", covered, null) { Key = address.Key });
    }

    /// <summary>Takes over what was read and said on the way to a value that is kept.</summary>
    public void Absorb(Usage other)
    {
        lock (gate)
        {
            if (!absorbed.Add(other))
                return;
        }

        foreach (var address in other.Consulted)
            Consult(address);
        foreach (var (address, value) in other.Values)
            Record(address, value);
        other.Copy(other.notices.Values).ForEach(Notify);
        other.Copy(other.ranges).ForEach(Limit);
    }

    private List<T> Copy<T>(IEnumerable<T> items)
    {
        lock (gate)
            return [.. items];
    }
}
