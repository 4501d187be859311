using System.Net.Sockets;
using System.Text;

namespace PolySorb.Acquisition;

/// <summary>A driver's line: it is opened on first use and after any failure, and cuts the bytes into replies.</summary>
internal sealed class DriverContext(InstrumentSetup setup, Func<string, string> pathOf, IRunClock clock) : InstrumentContext, IDisposable
{
    private const int LongestReply = 4096;
    private readonly byte[] buffer = new byte[1024];
    private string pending = "";
    private IPort? port;
    private bool hasTimedOut;

    public Func<IPort> Connect { get; set; } = () => Ports.Open(setup.Json[RigSettings.Port]!.Text(), setup.Line!, setup.Timeout);

    public override SettingValue Settings => setup.Json;

    public override InstrumentRole Role => setup.Role;

    public override TimeSpan Now => clock.Now;

    public override void Wait(TimeSpan duration) => clock.Wait(duration);

    public override string PathOf(SettingValue path) => pathOf(path.Text());

    public override void Write(string text) =>
        OnPort(open =>
        {
            open.Write(Encoding.Latin1.GetBytes(text));
            return 0;
        });

    public override string ReadLine(string terminator = "\r\n")
    {
        for (var deadline = Now + setup.Timeout; !pending.Contains(terminator, StringComparison.Ordinal);)
        {
            if (pending.Length > LongestReply)
                throw new InstrumentFaultException("the reply has no end; are the line settings right?");
            if (Now < deadline && Receive(deadline - Now) > 0)
                continue;
            hasTimedOut = true;
            throw new InstrumentFaultException(
                pending.Length == 0 ? "no reply in time" : $"the reply broke off after '{pending[..Math.Min(40, pending.Length)]}'"
            );
        }

        var end = pending.IndexOf(terminator, StringComparison.Ordinal);
        (var line, pending) = (pending[..end], pending[(end + terminator.Length)..]);
        return line;
    }

    public override void DiscardInput() => Drain(TimeSpan.Zero);

    /// <summary>After a fault, lets a late reply arrive and drops it, so that it cannot pass for the answer to the next question.</summary>
    public void FallQuiet()
    {
        try
        {
            if (port is not null)
                Drain(hasTimedOut ? setup.Timeout : TimeSpan.FromMilliseconds(30));
        }
        catch (InstrumentFaultException)
        {
            // The port is closed now, which is as quiet as it gets.
        }

        hasTimedOut = false;
    }

    public void Dispose()
    {
        try
        {
            port?.Dispose();
        }
        catch (Exception error) when (IsOfPort(error))
        {
            // An unplugged adapter may fail even to close.
        }

        port = null;
        pending = "";
    }

    private static bool IsOfPort(Exception error) =>
        error
            is IOException
                or SocketException
                or UnauthorizedAccessException
                or TimeoutException
                or InvalidOperationException
                or ArgumentException;

    /// <summary>An instrument that streams never falls silent, hence the deadline.</summary>
    private void Drain(TimeSpan silence)
    {
        var deadline = Now + 2 * silence + TimeSpan.FromMilliseconds(100);
        for (var reads = 0; Receive(silence) > 0 && Now < deadline && reads < 1000; reads++)
            pending = "";
        pending = "";
    }

    private int Receive(TimeSpan patience)
    {
        var count = OnPort(open => open.Read(buffer, patience));
        pending += Encoding
            .Latin1.GetString(buffer, 0, count)
            .Replace("\x11", "", StringComparison.Ordinal)
            .Replace("\x13", "", StringComparison.Ordinal);
        return count;
    }

    private int OnPort(Func<IPort, int> use)
    {
        try
        {
            return use(port ??= Connect());
        }
        catch (Exception error) when (IsOfPort(error))
        {
            Dispose();
            throw new InstrumentFaultException(
                $"the port {setup.Json[RigSettings.Port]?.Text()} failed: {(error.InnerException ?? error).Message}"
            );
        }
    }
}
