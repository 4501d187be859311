namespace PolySorb.Data.Journals;

/// <summary>The readings of thermometers and of gauges with names of their own, as further columns of a journal's readings.</summary>
internal sealed class NamedReadings
{
    private readonly OrderedDictionary<string, string> units = [];
    private readonly Dictionary<(StepBins Step, string Name), StepBins> bins = [];

    /// <summary>The first of them, which gives the times where no other instrument does.</summary>
    public string? First => units.Count > 0 ? units.GetAt(0).Key : null;

    /// <summary>From the words of a beginning, such as upstream:gauge.</summary>
    public void Declare(IEnumerable<string> words)
    {
        foreach (var parts in words.Select(word => word.Split(':')))
        {
            var role = JournalFormat.RoleNamed(parts[^1]);
            if (role == InstrumentRole.Thermometer || (role == InstrumentRole.Gauge && parts.Length == 2))
                units.TryAdd(parts[0], role.Value.Unit());
        }
    }

    public void Add(StepBins step, JournalEntry reading)
    {
        if (!units.ContainsKey(reading.Subject))
            return;
        if (!bins.TryGetValue((step, reading.Subject), out var own))
            bins[(step, reading.Subject)] = own = new StepBins(step.Number, step.Start, "");
        own.Add(reading.Seconds, reading.Value, 0, 0);
    }

    /// <summary>Each is interpolated to the times of the rows, within its step.</summary>
    public IEnumerable<Column> Columns(IReadOnlyList<StepBins> steps) =>
        units.Select(entry => new Column(entry.Key, entry.Value, [.. steps.SelectMany(step => AtTimesOf(step, entry.Key))]));

    private IEnumerable<double> AtTimesOf(StepBins step, string name)
    {
        var own = bins.GetValueOrDefault((step, name))?.Means().ToList() ?? [];
        var after = 0;
        foreach (var row in step.Means())
        {
            while (after < own.Count && own[after].Time < row.Time)
                after++;
            if (own.Count == 0)
            {
                yield return double.NaN;
                continue;
            }

            var (low, high) = (own[Math.Max(after - 1, 0)], own[Math.Min(after, own.Count - 1)]);
            yield return low.Time == high.Time
                ? low.Mass
                : double.Lerp(low.Mass, high.Mass, (row.Time - low.Time) / (high.Time - low.Time));
        }
    }
}
