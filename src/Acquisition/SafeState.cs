using System.Collections.Concurrent;

namespace PolySorb.Acquisition;

/// <summary>The way to the safe state: first all that closes or stops, and only then the valves that open.</summary>
internal sealed class SafeState(Rig rig)
{
    /// <summary>Null for an instrument that is safe; no entry for one that has not got that far.</summary>
    private readonly ConcurrentDictionary<string, string?> faults = [];

    public bool AreValvesDone => rig.Valves.All(valve => valve.IsSafeWhenOpen || faults.ContainsKey(valve.Name));

    /// <summary>Each instrument that is not known to be safe, with the reason.</summary>
    public List<string> Dangers()
    {
        var dangers = new List<string>();
        foreach (var instrument in rig.Instruments.Where(instrument => instrument.Role.IsControlled()))
        {
            if (faults.GetValueOrDefault(instrument.Name, "its driver does not respond") is { } fault)
                dangers.Add($"{instrument.Title} is NOT in its safe state: {fault}");
        }

        return dangers;
    }

    public void Close(IEnumerable<Channel> channels)
    {
        var closing = channels.Where(channel => !channel.Setup.IsSafeWhenOpen);
        var valvesFirst = closing.OrderBy(channel => channel.Setup.Role != InstrumentRole.Valve);
        foreach (var channel in valvesFirst)
            faults[channel.Setup.Name] = channel.MakeSafe();
    }

    /// <summary>A valve that could not be closed may be open, and counts for the interlocks.</summary>
    public void Open(IEnumerable<Channel> channels)
    {
        foreach (var channel in channels.Where(channel => channel.Setup.IsSafeWhenOpen))
        {
            List<string> open = [.. rig.Valves.Where(MayBeOpen).Select(valve => valve.Name)];
            faults[channel.Setup.Name] = rig.Interlocks.Broken(open, with: channel.Setup.Name) is { } broken
                ? $"it was not opened, since that could leave {broken}"
                : channel.MakeSafe();
        }
    }

    private bool MayBeOpen(InstrumentSetup valve)
    {
        var isKnownClosed = faults.TryGetValue(valve.Name, out var fault) && fault is null;
        return valve.IsSafeWhenOpen || !isKnownClosed;
    }
}
