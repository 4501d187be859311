using System.Runtime.CompilerServices;
using PolySorb.Engine;
using PolySorb.Reporting;
using Spectre.Console;

namespace PolySorb.Host;

/// <summary>
/// A progress bar that appears after a delay and is wiped when disposed. Reports only note the state; its own thread draws.
/// </summary>
internal sealed class ProgressBar : IProgress<StudyProgress>, IDisposable
{
    private const int FrameMilliseconds = 100,
        LabelWidth = 40;

    private readonly ManualResetEventSlim finished = new();
    private readonly Lock gate = new();
    private readonly Thread painter;
    private StudyProgress latest = new("", "", 0);

    /// <summary>Null where nobody is watching.</summary>
    public static ProgressBar? ForTerminal() =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb"
            ? null
            : new ProgressBar(TimeSpan.FromSeconds(1), Console.Error);

    public ProgressBar(TimeSpan delay, TextWriter terminal)
    {
        painter = new Thread(() =>
        {
            try
            {
                if (!finished.Wait(delay))
                    Paint(terminal);
            }
            catch (Exception error) when (error is IOException or InvalidOperationException or ArgumentException)
            {
                // A terminal that is gone or too small must not end the calculation.
            }
        })
        {
            IsBackground = true,
        };
        painter.Start();
    }

    public void Report(StudyProgress value)
    {
        // Threads report out of order, and the bar should never step back.
        lock (gate)
        {
            if (value.Fraction >= latest.Fraction)
                latest = value;
        }
    }

    public void Dispose()
    {
        finished.Set();
        painter.Join();
        finished.Dispose();
    }

    // Not inlined, so that a short run never loads Spectre.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Paint(TextWriter terminal)
    {
        var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal), Interactive = InteractionSupport.Yes };
        AnsiConsole
            .Create(settings)
            .Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask("working", maxValue: 1);
                do
                {
                    StudyProgress now;
                    lock (gate)
                        now = latest;
                    var label = Terminal.Shortened($"{now.Step} ({now.Model})", LabelWidth);
                    if (now.Step.Length > 0)
                        task.Description = Markup.Escape(label);
                    task.Value = Math.Min(now.Fraction, 1);
                    context.Refresh();
                } while (!finished.Wait(FrameMilliseconds));
            });
    }
}
