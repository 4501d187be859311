using System.Runtime.InteropServices;

namespace PolySorb.Host;

/// <summary>Turns Ctrl-C, SIGTERM and a closed terminal into a cancellation, so that work can stop in good order.</summary>
internal sealed class Interrupt : IDisposable
{
    // .NET has no names for these. Linux and macOS agree on all but the two user signals.
    private const int Alarm = 14,
        CpuLimit = 24,
        FileSizeLimit = 25;

    private readonly CancellationTokenSource source = new();
    private readonly ManualResetEventSlim mayEnd = new(initialState: true);
    private readonly List<PosixSignalRegistration> registrations = [];

    public Interrupt()
    {
        foreach (var signal in new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP })
            registrations.Add(PosixSignalRegistration.Create(signal, Cancel));
        Current = this;
    }

    /// <summary>Null where the commands run inside another program.</summary>
    public static Interrupt? Current { get; private set; }

    public CancellationToken Token => source.Token;

    /// <summary>From now until this is disposed of, no signal that can be caught ends or suspends the process.</summary>
    public void HoldProcess()
    {
        mayEnd.Reset();

        // On Windows this is Ctrl-Break.
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGQUIT, Cancel));
        if (OperatingSystem.IsWindows())
            return;
        int[] others = OperatingSystem.IsLinux() ? [Alarm, CpuLimit, 10, 12] : [Alarm, CpuLimit, 30, 31];
        foreach (var number in others)
            registrations.Add(PosixSignalRegistration.Create((PosixSignal)number, Cancel));

        // A write beyond the limit then simply fails, and Ctrl-Z does not leave the rig unwatched.
        foreach (var signal in new[] { (PosixSignal)FileSizeLimit, PosixSignal.SIGTSTP })
            registrations.Add(PosixSignalRegistration.Create(signal, context => context.Cancel = true));
    }

    /// <summary>After a hold, the handlers stay, so that a late signal cannot change the exit status.</summary>
    public void Dispose()
    {
        var wasHeld = !mayEnd.IsSet;
        mayEnd.Set();
        if (wasHeld)
            return;
        registrations.ForEach(registration => registration.Dispose());
        source.Dispose();
        mayEnd.Dispose();
    }

    private void Cancel(PosixSignalContext context)
    {
        // Unless it is held, a second Ctrl-C ends the process at once.
        context.Cancel = !mayEnd.IsSet || !source.IsCancellationRequested || context.Signal != PosixSignal.SIGINT;
        source.Cancel();

        // When its console is closed or it shuts down, Windows ends the process as soon as this returns.
        if (OperatingSystem.IsWindows() && context.Signal is PosixSignal.SIGHUP or PosixSignal.SIGTERM)
            mayEnd.Wait(CancellationToken.None);
    }
}
