using System.IO.Ports;
using System.Net.Sockets;

namespace PolySorb.Acquisition;

/// <summary>An open byte stream to an instrument. Any failure of it is an <see cref="IOException"/> or one of its kin.</summary>
internal interface IPort : IDisposable
{
    void Write(byte[] bytes);

    /// <summary>Waits for some bytes, and returns 0 if none came in time.</summary>
    int Read(byte[] buffer, TimeSpan patience);
}

/// <summary>Opens serial ports and serial bridges.</summary>
internal static class Ports
{
    private const string TcpPrefix = "tcp://";

    public static void Check(SettingValue port)
    {
        var name = port.Text();
        var isUnknownAddress = name.Contains("://", StringComparison.Ordinal) && !IsBridge(name);
        if (string.IsNullOrWhiteSpace(name) || isUnknownAddress)
            throw port.Error("a port must be a name such as COM3 or /dev/ttyUSB0, or tcp://host:port");
    }

    public static IPort Open(string name, LineSettings line, TimeSpan timeout) =>
        Bridge(name) is { } bridge ? new Tcp(bridge, timeout) : new Serial(name, line, timeout);

    public static bool IsBridge(string name) => Bridge(name) is not null;

    public static IEnumerable<string> OnThisComputer() => SerialPort.GetPortNames().Order(StringComparer.Ordinal);

    private static Uri? Bridge(string name) =>
        name.StartsWith(TcpPrefix, StringComparison.Ordinal) && Uri.TryCreate(name, UriKind.Absolute, out var uri) && uri.Port > 0
            ? uri
            : null;

    private sealed class Serial : IPort
    {
        private readonly SerialPort port;

        public Serial(string name, LineSettings line, TimeSpan timeout)
        {
            port = new SerialPort(
                name,
                line.Baud,
                Enum.Parse<Parity>(line.Parity.ToString()),
                line.DataBits,
                line.StopBits == 2 ? StopBits.Two : StopBits.One
            )
            {
                Handshake = line.Handshake switch
                {
                    LineHandshake.XonXoff => Handshake.XOnXOff,
                    LineHandshake.RtsCts => Handshake.RequestToSend,
                    _ => Handshake.None,
                },
                WriteTimeout = (int)Math.Ceiling(timeout.TotalMilliseconds),
            };
            try
            {
                port.Open();
                if (line.Dtr)
                    port.DtrEnable = true;
            }
            catch
            {
                port.Dispose();
                throw;
            }
        }

        public void Write(byte[] bytes) => port.Write(bytes, 0, bytes.Length);

        /// <summary>Polls, because a read that timed out can still swallow the next bytes on some platforms.</summary>
        public int Read(byte[] buffer, TimeSpan patience)
        {
            for (var deadline = Environment.TickCount64 + patience.TotalMilliseconds; port.BytesToRead == 0; Thread.Sleep(1))
            {
                if (Environment.TickCount64 >= deadline)
                    return 0;
            }

            port.ReadTimeout = port.WriteTimeout;
            return port.Read(buffer, 0, buffer.Length);
        }

        public void Dispose() => port.Dispose();
    }

    private sealed class Tcp : IPort
    {
        private readonly Socket socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };

        public Tcp(Uri bridge, TimeSpan timeout)
        {
            using var patience = new CancellationTokenSource(timeout);
            try
            {
                socket.SendTimeout = (int)Math.Ceiling(timeout.TotalMilliseconds);
                socket.ConnectAsync(bridge.IdnHost, bridge.Port, patience.Token).AsTask().GetAwaiter().GetResult();
            }
            catch (Exception error) when (error is OperationCanceledException or SocketException)
            {
                socket.Dispose();
                throw new IOException(error is SocketException ? error.Message : "the bridge does not answer", error);
            }
        }

        public void Write(byte[] bytes) => socket.Send(bytes);

        public int Read(byte[] buffer, TimeSpan patience)
        {
            if (!socket.Poll(patience > TimeSpan.Zero ? patience : TimeSpan.Zero, SelectMode.SelectRead))
                return 0;
            var count = socket.Receive(buffer);
            return count > 0 ? count : throw new IOException("the bridge closed the connection");
        }

        public void Dispose() => socket.Dispose();
    }
}
