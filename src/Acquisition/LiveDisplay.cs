using PolySorb.Data;
using static System.FormattableString;

namespace PolySorb.Acquisition;

/// <summary>Shows the readings and the progress: in place at a terminal, and as a line now and then in a log.</summary>
internal sealed class LiveDisplay(Rig rig, TextWriter output, bool isTerminal)
{
    private readonly System.Collections.Concurrent.ConcurrentQueue<string> notices = new();
    private long nextShown = Environment.TickCount64 + 1000;
    private int shownLength;

    /// <summary>From any thread. It only queues, so a terminal that is stuck holds up no instrument.</summary>
    public void Notify(string message) => notices.Enqueue(message);

    public void Show(Experiment experiment)
    {
        if (!notices.IsEmpty)
            Flush();
        if (Environment.TickCount64 < nextShown)
            return;
        nextShown = Environment.TickCount64 + (isTerminal ? 250 : 60_000);
        var readings = experiment.Channels.Where(channel => channel.Setup.Unit.Length > 0).Select(Shown);
        var limit = Duration(rig.Programme[experiment.StepIndex].Duration);
        var step = $"step {experiment.StepIndex + 1}/{rig.Programme.Count}";
        var line = PlainText.From($"{step}  {Duration(experiment.SecondsInStep)} of at most {limit}  {string.Join("  ", readings)}");
        output.Write(isTerminal ? $"\r{line.PadRight(shownLength)}" : line + output.NewLine);
        shownLength = isTerminal ? line.Length : 0;
    }

    public void Flush()
    {
        if (shownLength > 0)
            output.Write($"\r{new string(' ', shownLength)}\r");
        shownLength = 0;
        while (notices.TryDequeue(out var notice))
            output.WriteLine(PlainText.From(notice));
    }

    public static string Duration(double seconds) =>
        Invariant($"{Math.Floor(seconds / 3600)}:{Math.Floor(seconds / 60 % 60):00}:{Math.Floor(seconds % 60):00}");

    private string Shown(Channel channel)
    {
        if (double.IsNaN(channel.Latest))
            return $"{channel.Setup.Name}: gap";
        var reading = rig.Show(channel.Setup, channel.Latest);
        return channel.Setup.HasOwnName ? $"{channel.Setup.Name} {reading}" : reading;
    }
}
