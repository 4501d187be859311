using System.Runtime.InteropServices;

namespace PolySorb.Host;

/// <summary>Turns Ctrl-C, SIGTERM and a closed terminal into a cancellation, so that work can stop in good order.</summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interrupt() =>
        registrations = [
            .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }.Select(signal =>
                PosixSignalRegistration.Create(signal, context =>
                {
                    // A second Ctrl-C ends the process at once.
                    context.Cancel = !(source.IsCancellationRequested && context.Signal == PosixSignal.SIGINT);
                    source.Cancel();
                })
            ),
        ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        source.Dispose();
    }
}
