using System.Globalization;
using PolySorb.Data.Files;
using PolySorb.Data.Journals;

namespace PolySorb.Acquisition;

/// <summary>What a journal says of the run so far, which is all that resuming needs.</summary>
internal sealed class JournalHistory
{
    private readonly List<(double Seconds, int Index)> steps = [];

    public DateTimeOffset? Started { get; private set; }

    public double LastSeconds { get; private set; }

    public bool IsSimulated { get; private set; }

    /// <summary>The index of the first step that has not ended.</summary>
    public int NextStep { get; private set; }

    /// <summary>When each step was begun, by its index.</summary>
    public IReadOnlyList<(double Seconds, int Index)> Steps => steps;

    private Dictionary<int, string> Descriptions { get; } = [];

    public static JournalHistory Read(string path)
    {
        var history = new JournalHistory();
        using var stream = UserFile.Open(path, path);
        JournalFormat.Read(stream, path, history.Add);
        return history;
    }

    /// <summary>Steps that are yet to come may be changed before resuming; those that were done must be what the journal says.</summary>
    public int? FirstDifference(IReadOnlyList<ProgrammeStep> programme) =>
        Descriptions
            .Where(done => done.Key >= programme.Count || done.Value != programme[done.Key].Description)
            .Select(done => (int?)done.Key)
            .Min();

    private void Add(JournalEntry entry)
    {
        LastSeconds = Math.Max(LastSeconds, entry.Seconds);
        if (entry.Kind == EntryKind.Begin && Started is null)
        {
            Started = DateTimeOffset.Parse(entry.Subject, CultureInfo.InvariantCulture).AddSeconds(-entry.Seconds);
            IsSimulated = entry.Text.Split(' ').Contains(JournalReader.Simulated);
        }

        if (entry.Kind is not (EntryKind.Step or EntryKind.EndOfStep))
            return;
        var index = int.Parse(entry.Subject, CultureInfo.InvariantCulture) - 1;
        NextStep = entry.Kind == EntryKind.Step ? index : index + 1;
        if (entry.Kind != EntryKind.Step)
            return;
        steps.Add((entry.Seconds, index));
        Descriptions[index] = entry.Text;
    }
}
