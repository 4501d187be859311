using System.Collections.Concurrent;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace PolySorb.Host.Output;

/// <summary>The log of a run. It stays in memory until the results are written, because a refused study must leave no file.</summary>
internal sealed class RunLog : IDisposable
{
    private readonly MemorySink sink = new();
    private readonly Logger logger;

    public RunLog() => logger = new LoggerConfiguration().MinimumLevel.Debug().WriteTo.Sink(sink).CreateLogger();

    public ILogger Logger => logger;

    public void WriteTo(TextWriter writer)
    {
        var layout = new MessageTemplateTextFormatter(
            "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} {Level:u3} {Message:lj}",
            CultureInfo.InvariantCulture
        );
        foreach (var entry in sink.Entries)
        {
            using var line = new StringWriter(CultureInfo.InvariantCulture);
            layout.Format(entry, line);
            writer.WriteLine(PlainText.From(line.ToString()));
            foreach (var detail in entry.Exception?.ToString().Split('\n') ?? [])
                writer.WriteLine("    " + PlainText.From(detail));
        }
    }

    public void Dispose() => logger.Dispose();

    private sealed class MemorySink : ILogEventSink
    {
        public ConcurrentQueue<LogEvent> Entries { get; } = new();

        public void Emit(LogEvent logEvent) => Entries.Enqueue(logEvent);
    }
}
