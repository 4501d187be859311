using PolySorb.Data.Files;
using PolySorb.Data.Journals;

namespace PolySorb.Workbench;

/// <summary>Something that happened in a run. The kind is step, gap, warning, note or safe.</summary>
internal sealed record JournalEvent(double Seconds, string Kind, string Text);

/// <summary>Follows a journal as it grows, reading each line once. It only ever opens the file to read.</summary>
internal sealed class JournalTail(string path, string shownName)
{
    private const int MostBytesAtOnce = 16 << 20,
        HeadBytes = 200,
        MostEvents = 300;

    private readonly Dictionary<string, InstrumentRole> roles = [];
    private byte[] head = [];
    private long offset;

    /// <summary>In seconds; null stands for the whole run.</summary>
    public static IReadOnlyList<double?> Windows { get; } = [null, 86400, 3600, 300];

    /// <summary>For each instrument, one for each of the windows.</summary>
    public OrderedDictionary<string, Envelope[]> Readings { get; } = [];

    public List<JournalEvent> Steps { get; } = [];

    /// <summary>The latest of all that are not steps.</summary>
    public List<JournalEvent> Events { get; } = [];

    public double Seconds { get; private set; }

    public bool IsSimulated { get; private set; }

    /// <summary>Whether the rig has been made safe, and not started again.</summary>
    public bool HasEnded { get; private set; }

    public int DamagedLines { get; private set; }

    /// <summary>How much of the file has been read, from 0 to 1.</summary>
    public double Share { get; private set; }

    public InstrumentRole? RoleOf(string instrument) =>
        roles.TryGetValue(instrument, out var role) ? role : JournalFormat.RoleNamed(instrument);

    /// <summary>Reads on, as far as is quick. Returns false if the file is no longer the one that was begun.</summary>
    public bool Advance()
    {
        using var stream = UserFile.Open(path, shownName);
        var start = new byte[Math.Min(HeadBytes, stream.Length)];
        stream.ReadExactly(start);
        if (stream.Length < offset || !start.AsSpan().StartsWith(head))
            return false;
        head = start;

        // The format's reader wants the first line every time. A line that is still being written waits for the next call.
        var header = offset == 0 ? [] : JournalFormat.Header;
        var left = stream.Length - offset;
        var buffer = new byte[header.Length + Math.Min(MostBytesAtOnce, left)];
        header.CopyTo(buffer, 0);
        stream.Position = offset;
        stream.ReadExactly(buffer.AsSpan(header.Length));
        var whole = buffer.AsSpan().LastIndexOf((byte)'\n') + 1;
        if (whole <= header.Length && left > MostBytesAtOnce)
            whole = buffer.Length;
        DamagedLines += JournalFormat.Read(new MemoryStream(buffer, 0, whole), shownName, Add);
        offset += whole - header.Length;
        Share = left > MostBytesAtOnce ? (double)offset / stream.Length : 1;
        return true;
    }

    private void Add(JournalEntry entry)
    {
        if (!double.IsFinite(entry.Seconds))
            return;
        Seconds = Math.Max(Seconds, entry.Seconds);
        switch (entry.Kind)
        {
            case EntryKind.Begin:
                Begin(entry);
                break;
            case EntryKind.Reading:
                Add(entry.Subject, entry.Seconds, entry.Value);
                break;
            case EntryKind.Gap:
                Add(entry.Subject, entry.Seconds, double.NaN);
                Tell(entry, "gap", $"{entry.Subject}: {entry.Text}");
                break;
            case EntryKind.Step:
                Steps.Add(new JournalEvent(entry.Seconds, "step", $"Step {entry.Subject}: {entry.Text}"));
                break;
            case EntryKind.SafeState:
                HasEnded = true;
                Tell(entry, "safe", entry.Text);
                break;
            case EntryKind.Note when entry.Subject != "rig":
                Tell(entry, entry.Subject == JournalFormat.Warning ? "warning" : "note", entry.Text);
                break;
            default:
                break;
        }
    }

    /// <summary>No line is drawn across the time for which a run was stopped.</summary>
    private void Begin(JournalEntry entry)
    {
        foreach (var instrument in Readings.Keys.ToList())
            Add(instrument, entry.Seconds, double.NaN);
        foreach (var parts in entry.Text.Split(' ').Select(word => word.Split(':')))
        {
            if (JournalFormat.RoleNamed(parts[^1]) is { } role)
                roles[parts[0]] = role;
        }

        HasEnded = false;
        IsSimulated |= entry.Text.Split(' ').Contains(JournalReader.Simulated);
        Tell(entry, "note", $"The run {(Steps.Count == 0 ? "began" : "was resumed")} at {entry.Subject}.");
    }

    private void Add(string instrument, double seconds, double value)
    {
        if (!Readings.TryGetValue(instrument, out var envelopes))
            Readings[instrument] = envelopes = [.. Windows.Select(window => new Envelope(window))];
        foreach (var envelope in envelopes)
            envelope.Add(seconds, value);
    }

    private void Tell(JournalEntry entry, string kind, string text)
    {
        Events.Add(new JournalEvent(entry.Seconds, kind, text));
        if (Events.Count > MostEvents)
            Events.RemoveAt(Math.Max(0, Events.FindIndex(other => other.Kind is "note" or "gap")));
    }
}
