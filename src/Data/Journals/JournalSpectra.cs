using System.Globalization;

namespace PolySorb.Data.Journals;

/// <summary>The spectra of a journal, each with the step and the conditions of its own time.</summary>
internal sealed class JournalSpectra
{
    private readonly List<JournalEntry> files = [];
    private readonly PriorityQueue<int, double> waiting = new();
    private readonly List<(double Pressure, double Temperature, int Step)> rows = [];
    private readonly RigConditions latest = new();
    private int step;

    public int Count => files.Count;

    public void Add(JournalEntry file)
    {
        waiting.Enqueue(files.Count, file.Seconds);
        files.Add(file);
        rows.Add((double.NaN, double.NaN, 0));
    }

    /// <summary>Takes every entry of the journal once more, after all files were added.</summary>
    public void Review(JournalEntry entry)
    {
        // A spectrum that is saved just as a step begins was recorded in the step before.
        if (entry.Kind is EntryKind.Step or EntryKind.Begin or EntryKind.Reading or EntryKind.Gap)
            SettleUntil(entry.Kind == EntryKind.Step ? Math.BitIncrement(entry.Seconds) : entry.Seconds);
        latest.Follow(entry);
        if (entry.Kind == EntryKind.Step)
            step = int.Parse(entry.Subject, CultureInfo.InvariantCulture);
    }

    public Column[] Columns()
    {
        SettleUntil(double.PositiveInfinity);
        return
        [
            new("time", "s", files.ConvertAll(file => file.Seconds)),
            new("file", files.ConvertAll(file => (string?)file.Text)),
            new("pressure", "MPa", rows.ConvertAll(row => Math.Max(0, row.Pressure))),
            new("temperature", "K", rows.ConvertAll(row => row.Temperature)),
            new("step", "", rows.ConvertAll(row => (double)row.Step)),
        ];
    }

    private void SettleUntil(double seconds)
    {
        while (waiting.TryPeek(out _, out var time) && time < seconds)
            rows[waiting.Dequeue()] = (latest.Pressure, latest.Temperature, step);
    }
}
