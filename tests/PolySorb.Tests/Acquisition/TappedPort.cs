using System.Text;
using PolySorb.Acquisition;

namespace PolySorb.Tests.Acquisition;

/// <summary>Stands between a driver and its simulated instrument. Its script gets each command, and a way to pass text on.</summary>
internal sealed class TappedPort(IPort inner, IRunClock clock, Func<string, Func<string, string>, string> script) : IPort
{
    private string reply = "";

    public void Write(byte[] bytes) => reply += script(Encoding.Latin1.GetString(bytes), Ask);

    public int Read(byte[] buffer, TimeSpan patience)
    {
        if (reply.Length == 0)
            clock.Wait(patience);
        var count = Encoding.Latin1.GetBytes(reply, buffer);
        reply = "";
        return count;
    }

    public void Dispose() => reply = "";

    private string Ask(string command)
    {
        inner.Write(Encoding.Latin1.GetBytes(command));
        var buffer = new byte[1024];
        return Encoding.Latin1.GetString(buffer, 0, inner.Read(buffer, TimeSpan.Zero));
    }
}
