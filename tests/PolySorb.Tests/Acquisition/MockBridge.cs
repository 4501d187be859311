using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace PolySorb.Tests.Acquisition;

/// <summary>An instrument behind a serial bridge on the loopback address. Its script answers each line; null hangs up.</summary>
internal sealed class MockBridge : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public MockBridge(Func<string, string?> script)
    {
        listener.Start();
        new Thread(() => Serve(script)) { IsBackground = true }.Start();
    }

    public string Port => $"tcp://127.0.0.1:{((IPEndPoint)listener.LocalEndpoint).Port}";

    public ConcurrentQueue<string> Heard { get; } = new();

    /// <summary>An MKS 651C on a 1000 Torr gauge whose pressure is at once its set point.</summary>
    public static MockBridge PressureController(Action<string>? before = null)
    {
        var (percent, valve) = ("0.00", '2');
        return new MockBridge(command =>
        {
            before?.Invoke(command);
            (percent, valve) = (
                command.StartsWith("S1", StringComparison.Ordinal) ? command[2..] : percent,
                command switch
                {
                    "C" => '1',
                    "D1" => '3',
                    _ => valve,
                }
            );
            return command switch
            {
                "R37" => $"M10{valve}\r\n",
                "R33" => "E10\r\n",
                "R34" => "F00\r\n",
                "R26" => "T11\r\n",
                "R1" => $"S1+{percent}\r\n",
                "R5" => $"P+{percent}\r\n",
                _ => "",
            };
        });
    }

    public void Dispose() => listener.Dispose();

    private void Serve(Func<string, string?> script)
    {
        try
        {
            while (true)
            {
                using var client = listener.AcceptTcpClient();
                Talk(client.GetStream(), script);
            }
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // The test is over.
        }
    }

    private void Talk(NetworkStream stream, Func<string, string?> script)
    {
        try
        {
            using var reader = new StreamReader(stream, Encoding.Latin1);
            while (reader.ReadLine() is { } command)
            {
                Heard.Enqueue(command);
                if (script(command) is not { } reply)
                    return;
                stream.Write(Encoding.Latin1.GetBytes(reply));
            }
        }
        catch (IOException)
        {
            // The other side was killed.
        }
    }
}
