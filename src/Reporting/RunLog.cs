using System.Globalization;
using PolySorb.Data;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace PolySorb.Reporting;

/// <summary>The log of a run, which <see cref="ResultsFolder"/> writes with its results. Give its logger to the catalog.</summary>
public sealed class RunLog : IDisposable
{
    /// <summary>A part that logs in an inner loop must not fill the memory or the disk.</summary>
    private const int MostEntries = 100_000;

    private static readonly MessageTemplateTextFormatter Layout = new(
        "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} {Level:u3} {Message:lj}",
        CultureInfo.InvariantCulture
    );

    private readonly Lock gate = new();
    private readonly List<string> entries = [];
    private readonly Logger logger;
    private LiveLogFile? file;

    /// <summary>Starts a log in memory.</summary>
    public RunLog() => logger = new LoggerConfiguration().MinimumLevel.Debug().WriteTo.Sink(new Sink(this)).CreateLogger();

    /// <summary>What writes to it.</summary>
    public ILogger Logger => logger;

    /// <summary>The file that <see cref="FollowIn"/> opened, or null.</summary>
    public string? FilePath => file?.Path;

    /// <summary>
    /// From now on each entry also goes to a new file in the folder, so that a run that crashes leaves its log. The file
    /// goes away when the results are written. A folder that cannot be written to gets none.
    /// </summary>
    public void FollowIn(string folder)
    {
        lock (gate)
        {
            file = LiveLogFile.TryCreate(folder);
            foreach (var entry in entries)
                file?.Append(entry);
        }
    }

    /// <summary>Deletes that file, and any folder that was made for it alone.</summary>
    public void DiscardFile()
    {
        lock (gate)
        {
            file?.Delete();
            file = null;
        }
    }

    /// <summary>Closes the file, and leaves it.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            file?.Dispose();
            file = null;
        }

        logger.Dispose();
    }

    internal void WriteTo(TextWriter writer)
    {
        lock (gate)
            entries.ForEach(writer.Write);
    }

    private static string Format(LogEvent entry)
    {
        using var message = new StringWriter(CultureInfo.InvariantCulture);
        Layout.Format(entry, message);
        var source = entry.Properties.GetValueOrDefault("Plugin") is ScalarValue plugin ? $" [{plugin.Value}]" : "";
        var details = entry.Exception?.ToString().Split('\n') ?? [];
        return PlainText.From(message + source) + "\n" + string.Concat(details.Select(line => $"    {PlainText.From(line)}\n"));
    }

    private void Add(LogEvent entry)
    {
        lock (gate)
        {
            var isOfPart = entry.Properties.ContainsKey("Plugin");
            if (isOfPart && entries.Count > MostEntries)
                return;
            entries.Add(isOfPart && entries.Count == MostEntries ? "The parts' further entries are left out.\n" : Format(entry));
            file?.Append(entries[^1]);
        }
    }

    private sealed class Sink(RunLog log) : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => log.Add(logEvent);
    }
}
