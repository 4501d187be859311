using System.Net.Sockets;
using System.Text;

namespace PolySorb.Acquisition;

/// <summary>
/// One port and what has arrived on it. It is opened on first use and after any failure. The instruments on one port share it,
/// and take turns on one thread.
/// </summary>
internal sealed class SharedLine(string? name, Func<IPort> connect) : IDisposable
{
    private readonly byte[] buffer = new byte[1024];
    private IPort? port;

    /// <summary>One character to a byte.</summary>
    public string Pending { get; set; } = "";

    /// <summary>The second half of a CR LF whose first half has already ended a reply, if it is yet to come.</summary>
    public char? RestOfLineEnd { get; set; }

    public bool IsOpen => port is not null;

    public bool HasHeard { get; private set; }

    public static SharedLine Of(InstrumentSetup setup) => new(setup.Port, () => Ports.Open(setup.Port!, setup.Line!, setup.Timeout));

    public void Send(string text) =>
        OnPort(open =>
        {
            open.Write(Encoding.Latin1.GetBytes(text));
            return 0;
        });

    /// <summary>Whether anything came.</summary>
    public bool Receive(TimeSpan patience)
    {
        var count = OnPort(open => open.Read(buffer, patience));
        Pending += Encoding.Latin1.GetString(buffer, 0, count);
        HasHeard |= count > 0;
        return count > 0;
    }

    public void Clear()
    {
        if (Pending.Length > 0)
            RestOfLineEnd = Pending[^1] == '\r' ? '\n' : null;
        Pending = "";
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
        Pending = "";
    }

    private static bool IsOfPort(Exception error) =>
        error
            is IOException
                or SocketException
                or UnauthorizedAccessException
                or TimeoutException
                or InvalidOperationException
                or ArgumentException;

    private int OnPort(Func<IPort, int> use)
    {
        try
        {
            return use(port ??= connect());
        }
        catch (Exception error) when (IsOfPort(error))
        {
            Dispose();
            throw new InstrumentFaultException($"the port {name} failed: {(error.InnerException ?? error).Message}");
        }
    }
}
