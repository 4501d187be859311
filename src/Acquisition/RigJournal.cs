using System.Globalization;
using PolySorb.Data.Journals;

namespace PolySorb.Acquisition;

/// <summary>What a run does with its journal before the first reading.</summary>
internal static class RigJournal
{
    /// <summary>Records the start and the rig, and returns the time on the journal's clock.</summary>
    public static double Begin(Rig rig, JournalWriter journal, JournalHistory? history, bool isSimulated)
    {
        var now = DateTimeOffset.UtcNow;
        var sinceFirstStart = isSimulated ? 0 : (now - (history?.Started ?? now)).TotalSeconds;
        var start = Math.Max(history?.LastSeconds ?? 0, sinceFirstStart);
        var roles = rig
            .Instruments.Select(instrument =>
                instrument.HasOwnName ? $"{instrument.Name}:{JournalFormat.NameOf(instrument.Role)}" : instrument.Name
            )
            .Append(isSimulated ? JournalReader.Simulated : "measured");
        journal.Add(new JournalEntry(EntryKind.Begin, start, now.ToString("O", CultureInfo.InvariantCulture), string.Join(' ', roles)));
        journal.Add(new JournalEntry(EntryKind.Note, start, "rig", rig.Json.Token.ToString(Newtonsoft.Json.Formatting.None)));

        // A followed log or folder has gone on meanwhile, and is taken up at its end.
        foreach (var instrument in rig.Instruments.Where(instrument => history is not null && instrument.Line is null))
            journal.Add(
                new JournalEntry(EntryKind.Gap, start, instrument.Name, "the data that it wrote while the run was stopped is not read")
            );
        return start;
    }

    /// <summary>A lock beside the journal keeps a second run out, while the journal itself stays open to analysis.</summary>
    public static FileStream Claim(string path)
    {
        try
        {
            return new FileStream(
                path + ".lock",
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                0,
                FileOptions.DeleteOnClose
            );
        }
        catch (IOException error) when (File.Exists(path + ".lock"))
        {
            throw new IOException($"another run is writing {path}", error);
        }
    }

    /// <summary>Null for a new journal. Only a simulation's own journal is ever replaced.</summary>
    public static JournalHistory? ReadHistory(Rig rig, string path, bool isSimulated, bool resume)
    {
        var place = new InputLocation(path);
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return resume && !File.Exists(path) ? throw new InputException(place, "there is no journal to resume") : null;
        if (!resume && !isSimulated)
            throw new InputException(
                place,
                "this journal is already there; continue its run with --resume, or give another file name as \"journal\""
            );

        var history = JournalHistory.Read(path);
        if (history.Started is not null && history.IsSimulated != isSimulated)
            throw new InputException(place, "measured and simulated readings cannot share a journal");
        if (!resume)
            return null;
        return history.FirstDifference(rig.Programme) is { } index
            ? throw new InputException(
                place,
                $"step {index + 1} of the programme differs from the step recorded in this journal; "
                    + "only steps that have not begun may be changed"
            )
            : history;
    }
}
