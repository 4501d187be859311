namespace PolySorb.Acquisition;

/// <summary>Runs the rig's command for one event after another, away from the threads that watch the instruments.</summary>
internal sealed class CommandQueue(StopCommand? command, string journal, Action<string> notify)
{
    /// <summary>A fault that recurs in every step must not fill a mailbox.</summary>
    private const int MostWarnings = 10;

    private readonly Lock gate = new();
    private Task last = Task.CompletedTask;
    private int warnings;

    public void Warn(string message)
    {
        if (Interlocked.Increment(ref warnings) <= MostWarnings)
            Add("warning", message);
    }

    public void Finish(RigOutcome outcome)
    {
        var happening = outcome switch
        {
            { Dangers.Count: > 0 } => "unsafe",
            { StopReason: null } => "complete",
            _ => "stopped",
        };
        var reason = outcome.StopReason is { } cause ? $"the run stopped because {cause}" : "the programme is complete";
        Add(happening, string.Join("; ", [.. outcome.Dangers, reason, .. outcome.Warnings.Take(MostWarnings)])).Wait();
    }

    private Task Add(string happening, string message)
    {
        void Run(Task before)
        {
            if (command?.Run(happening, message, journal) is { } failure)
                notify($"Warning: {failure}.");
        }

        lock (gate)
        {
            if (command is not null)
                last = last.ContinueWith(Run, CancellationToken.None, TaskContinuationOptions.LongRunning, TaskScheduler.Default);
            return last;
        }
    }
}
