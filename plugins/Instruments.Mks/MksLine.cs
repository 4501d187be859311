using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Instruments.Mks;

/// <summary>Requests and commands. Reply letters are reused, so a reply is read by the request that caused it.</summary>
internal sealed partial class MksLine(InstrumentContext context)
{
    /// <summary>Sends a command, which is never answered, and waits for as long as it may take.</summary>
    public void Send(string command)
    {
        context.Write(command + "\r\n");
        context.Wait(TimeSpan.FromMilliseconds(command[0] == 'T' ? 100 : 25));
    }

    /// <summary>In percent of full scale, with the layout of the reply.</summary>
    public (double Percent, (int Length, bool HasPoint) Layout) Pressure()
    {
        var reply = Ask("R5", PressureReply());
        return (Number(reply), (reply.Length, reply.ValueSpan.Contains('.')));
    }

    public double SetPointPercent() => Number(Ask("R1", SetPointReply()));

    public bool SetPointIsPressure() => Number(Ask("R26", TypeReply())) == 1;

    /// <summary>Null only from a simulated controller whose gauge has no code.</summary>
    public int? RangeCode() => Ask("R33", RangeReply()) is { Groups: [_, { Success: true }] } reply ? (int)Number(reply) : null;

    public MksStatus Status()
    {
        var reply = Ask("R37", StatusReply()).Value;
        return new(IsRemote: reply[1] == '1', IsLearning: reply[2] != '0', (ValveMode)(reply[3] - '0'));
    }

    private Match Ask(string request, Regex pattern)
    {
        var reply = context.Query(request + "\r\n");
        return pattern.Match(reply) is { Success: true } match
            ? match
            : throw new InstrumentFaultException($"garbled reply '{reply}' to {request}");
    }

    private static double Number(Match reply) => double.Parse(reply.Groups[1].Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\AP([-+]?[0-9]{1,5}(?:\.[0-9]{1,6})?)\z")]
    private static partial Regex PressureReply();

    [GeneratedRegex(@"\AS1([-+]?[0-9]{1,5}(?:\.[0-9]{1,6})?)\z")]
    private static partial Regex SetPointReply();

    [GeneratedRegex(@"\AT1([01])\z")]
    private static partial Regex TypeReply();

    [GeneratedRegex(@"\AE(?:([0-9]{1,2})| simulated)\z")]
    private static partial Regex RangeReply();

    [GeneratedRegex(@"\AM[01][0-2][0-8]\z")]
    private static partial Regex StatusReply();
}

internal readonly record struct MksStatus(bool IsRemote, bool IsLearning, ValveMode Valve);

/// <summary>The last digit of the reply to R37. Higher ones are the other set points.</summary>
internal enum ValveMode
{
    Open,
    Closed,
    Held,
    SetPointA,
}
