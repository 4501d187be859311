using System.Text;

namespace PolySorb.Acquisition;

/// <summary>A driver's view of its line, which cuts the bytes into replies.</summary>
internal sealed class DriverContext(InstrumentSetup setup, Func<string, string> pathOf, IRunClock clock) : InstrumentContext
{
    private const int LongestReply = 4096;
    private const string AnyLineEnd = "\r\n";
    private bool hasTimedOut;

    public InstrumentSetup Setup => setup;

    public SharedLine Line { get; set; } = SharedLine.Of(setup);

    public override SettingValue Settings => setup.Json;

    public override InstrumentRole Role => setup.Role;

    public override TimeSpan Now => clock.Now;

    public override void Wait(TimeSpan duration) => clock.Wait(duration);

    public override string PathOf(SettingValue path) => pathOf(path.Text());

    public override void Write(string text) => Line.Send(text);

    public override string ReadLine(string terminator = AnyLineEnd)
    {
        var deadline = Now + setup.Timeout;
        while (true)
        {
            if (TakeLine(terminator) is { } line)
                return line;
            if (Line.Pending.Length > LongestReply)
                throw new InstrumentFaultException("the reply does not end; check the line settings, such as the baud rate");
            ReceiveBefore(deadline);
        }
    }

    public override byte[] ReadBytes(int count)
    {
        var deadline = Now + setup.Timeout;
        while (Line.Pending.Length < count)
            ReceiveBefore(deadline);
        var bytes = Encoding.Latin1.GetBytes(Line.Pending[..count]);
        Line.Pending = Line.Pending[count..];
        return bytes;
    }

    public override void DiscardInput() => Drain(TimeSpan.Zero);

    /// <summary>After a fault, lets a late reply arrive and drops it, so that it cannot pass for the answer to the next question.</summary>
    public void FallQuiet()
    {
        try
        {
            if (Line.IsOpen)
                Drain(hasTimedOut ? setup.Timeout : TimeSpan.FromMilliseconds(30));
        }
        catch (InstrumentFaultException)
        {
            // The port is closed now, which is as quiet as it gets.
        }

        hasTimedOut = false;
    }

    private string? TakeLine(string terminator)
    {
        var text = Line.Pending.Replace("\x11", "", StringComparison.Ordinal).Replace("\x13", "", StringComparison.Ordinal);
        var isAny = terminator == AnyLineEnd;
        if (isAny && text.Length > 0)
        {
            text = text[0] == Line.RestOfLineEnd ? text[1..] : text;
            Line.RestOfLineEnd = null;
        }

        var end = isAny ? text.AsSpan().IndexOfAny('\r', '\n') : text.IndexOf(terminator, StringComparison.Ordinal);
        Line.Pending = end < 0 ? text : text[(end + (isAny ? 1 : terminator.Length))..];
        if (end < 0)
            return null;
        if (isAny)
            Line.RestOfLineEnd = text[end] == '\r' ? '\n' : '\r';
        return text[..end];
    }

    private void ReceiveBefore(TimeSpan deadline)
    {
        if (Now < deadline && Line.Receive(deadline - Now))
            return;
        hasTimedOut = true;
        var part = Line.Pending[..Math.Min(40, Line.Pending.Length)];
        throw new InstrumentFaultException(part.Length == 0 ? "no reply in time" : $"the reply stopped before its end, after '{part}'");
    }

    /// <summary>An instrument that streams never falls silent, hence the deadline.</summary>
    private void Drain(TimeSpan silence)
    {
        var deadline = Now + 2 * silence + TimeSpan.FromMilliseconds(100);
        for (var reads = 0; Line.Receive(silence) && Now < deadline && reads < 1000; reads++)
            Line.Clear();
        Line.Clear();
    }
}
