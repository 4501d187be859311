using System.IO.Enumeration;

namespace PolySorb.Instruments.FtIr.Acquisition;

/// <summary>
/// Reports each new file of a folder once, in order, when it is complete. It polls, because shares send no reliable events.
/// </summary>
internal sealed class FolderFollower(InstrumentContext context, string folder, string pattern, TimeSpan settle) : Instrument
{
    /// <summary>How long an unfinished file may hold up those behind it, beyond the time to settle.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly List<Arrival> waiting = [];
    private HashSet<string>? knownNames;
    private TimeSpan? lastLook;

    public override void Start() => knownNames ??= [.. Names()];

    public override IReadOnlyList<Reading> Read()
    {
        Start();
        var now = context.Now;
        waiting.AddRange(
            Names()
                .Where(knownNames!.Add)
                .Select(name => new Arrival(Path.Combine(folder, name), now, now - (lastLook ?? now)))
                .OrderBy(file => file.WriteTime)
                .ThenBy(file => file.Path, StringComparer.Ordinal)
        );
        lastLook = now;

        List<Reading> readings = [];
        var isHeldUp = false;
        foreach (var file in waiting.ToList())
        {
            if (!file.Refresh(now))
            {
                // A temporary file. Its name may come back as a spectrum.
                waiting.Remove(file);
                knownNames.Remove(Path.GetFileName(file.Path));
            }
            else if (!isHeldUp && now - file.LastChange >= settle && file.CanBeRead())
            {
                waiting.Remove(file);
                readings.Add(new Reading(double.NaN) { File = file.Path, Age = file.IsOverdue ? TimeSpan.Zero : now - file.Saved });
            }
            else if (!isHeldUp && !file.IsOverdue)
            {
                file.IsOverdue = now - file.FirstSeen > settle + Patience;
                if (file.IsOverdue)
                    readings.Add(new Reading(double.NaN) { Fault = $"{Path.GetFileName(file.Path)} is still empty, locked or growing" });
                isHeldUp = !file.IsOverdue;
            }
        }

        return readings;
    }

    /// <summary>Looks once more, and gives what it finds the time to settle.</summary>
    public override IReadOnlyList<Reading> Finish()
    {
        var end = context.Now;
        var readings = Read().ToList();
        if (waiting.Count == 0)
            return readings;
        context.Wait(settle);
        var waited = context.Now - end;
        readings.AddRange(Read().Select(reading => reading with { Age = reading.Age - waited }));
        var unfinished = waiting.Select(file => $"{Path.GetFileName(file.Path)} was still being written when the run ended");
        readings.AddRange(unfinished.Select(fault => new Reading(double.NaN) { Fault = fault }));
        return readings;
    }

    private List<string> Names()
    {
        try
        {
            return
            [
                .. Directory
                    .EnumerateFiles(folder, "*", new EnumerationOptions { IgnoreInaccessible = false })
                    .Select(path => Path.GetFileName(path))
                    .Where(name => FileSystemName.MatchesSimpleExpression(pattern, name)),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InstrumentFaultException($"the folder of spectra cannot be read: {error.Message}");
        }
    }

    private sealed class Arrival(string path, TimeSpan firstSeen, TimeSpan sinceLastLook)
    {
        private (long Length, DateTime WriteTime)? state = StateOf(path);

        public string Path => path;

        public TimeSpan FirstSeen { get; } = firstSeen;

        /// <summary>By the file's own time, as far as that lies between the two looks: a share may have another clock.</summary>
        public TimeSpan Saved { get; } = firstSeen - TimeSpan.FromSeconds(Math.Clamp(WholeSecondsOld(path), 0, sinceLastLook.TotalSeconds));

        public TimeSpan LastChange { get; private set; } = firstSeen;

        public DateTime? WriteTime => state?.WriteTime;

        public bool IsOverdue { get; set; }

        /// <summary>False once the file is gone.</summary>
        public bool Refresh(TimeSpan now)
        {
            var current = StateOf(path);
            if (current != state)
                (state, LastChange) = (current, now);
            return current is not null;
        }

        /// <summary>On Windows this fails for as long as another program has the file open for writing.</summary>
        public bool CanBeRead()
        {
            try
            {
                if (state is not { Length: > 0 })
                    return false;
                using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read);
                return true;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                return false;
            }
        }

        private static double WholeSecondsOld(string path) => Math.Floor((DateTime.UtcNow - File.GetLastWriteTimeUtc(path)).TotalSeconds);

        private static (long, DateTime)? StateOf(string path) =>
            new FileInfo(path) is { Exists: true } file ? (file.Length, file.LastWriteTimeUtc) : null;
    }
}
