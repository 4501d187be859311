namespace PolySorb.Host;

/// <summary>Work did not stop after it was cancelled. It is still running, and ends with the process.</summary>
internal sealed class AbandonedException : Exception;

/// <summary>Lets a signal end a command whose plugin hangs and never looks at the cancellation.</summary>
internal static class Watchdog
{
    private const int StackBytes = 16 << 20;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    /// <exception cref="AbandonedException">The work outlasted the time that it is given to stop.</exception>
    public static int Run(Func<int> work, CancellationToken cancellation)
    {
        var task = new Task<int>(work);
        new Thread(task.RunSynchronously, StackBytes) { IsBackground = true }.Start();
        var finished = ((IAsyncResult)task).AsyncWaitHandle;
        WaitHandle.WaitAny([finished, cancellation.WaitHandle]);
        return finished.WaitOne(Grace) ? task.GetAwaiter().GetResult() : throw new AbandonedException();
    }
}
