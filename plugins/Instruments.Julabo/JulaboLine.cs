using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Instruments.Julabo;

/// <summary>Commands and queries, with the gaps that the circulator needs and its RS-485 prefix.</summary>
internal sealed partial class JulaboLine(InstrumentContext context, string prefix)
{
    /// <summary>The manual's 250 ms, and 50 ms in which a command is still on its way at 4800 baud.</summary>
    public static readonly TimeSpan CommandGap = TimeSpan.FromMilliseconds(300);

    private static readonly TimeSpan ReplyGap = TimeSpan.FromMilliseconds(10);
    private TimeSpan quietUntil;

    public void Send(string command)
    {
        if (quietUntil - context.Now is { Ticks: > 0 } rest)
            context.Wait(rest);
        context.DiscardInput();
        context.Write($"{prefix}{command}\r");
        quietUntil = context.Now + CommandGap;
    }

    public JulaboStatus Status()
    {
        var reply = Ask("STATUS");
        return JulaboStatus.Parse(reply) ?? throw Unexpected(reply, "STATUS");
    }

    public int Digit(string query, int highest)
    {
        var reply = Ask(query);
        return reply.Trim(' ') is [var digit] && digit >= '0' && digit <= '0' + highest ? digit - '0' : throw Unexpected(reply, query);
    }

    /// <summary>In the display's unit.</summary>
    public ShownTemperature Temperature(string query)
    {
        var reply = Ask(query);
        return TemperatureReply().Match(reply) is { Success: true } match
            ? new(double.Parse(reply, CultureInfo.InvariantCulture), match.Groups["decimals"].Length, reply.Length)
            : throw (reply.Trim(' ') == "---.--" ? new("the sensor gives no value; is it plugged in?") : Unexpected(reply, query));
    }

    private string Ask(string query)
    {
        Send(query);
        var reply = context.ReadLine();
        if (context.Now + ReplyGap > quietUntil)
            quietUntil = context.Now + ReplyGap;
        return reply.StartsWith(prefix, StringComparison.Ordinal)
            ? reply[prefix.Length..]
            : throw new InstrumentFaultException($"the reply '{reply}' does not begin with the address {prefix}");
    }

    private static InstrumentFaultException Unexpected(string reply, string query) =>
        JulaboStatus.Parse(reply) is { Code: < 0 } status && reply.Any(char.IsAsciiLetter)
            ? status.Fault()
            : new($"garbled reply '{reply}' to {query}");

    [GeneratedRegex(@"\A *[-+]?[0-9]{1,3}\.(?<decimals>[0-9]{1,3})\z")]
    private static partial Regex TemperatureReply();
}

internal readonly record struct ShownTemperature(double Value, int Decimals, int Length);
