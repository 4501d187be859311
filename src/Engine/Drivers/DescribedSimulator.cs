using System.Text.RegularExpressions;

namespace PolySorb.Engine.Drivers;

/// <summary>
/// Answers each command of a description with its own reply. It shows that a programme works, and not that the description is right.
/// Any action ends the control.
/// </summary>
internal sealed class DescribedSimulator : SimulatedInstrument
{
    private const int MoreDecimalsOfReadings = 4;

    private readonly Protocol protocol;
    private readonly InstrumentRole role;
    private readonly SimulatedRig rig;
    private readonly List<(Exchange Exchange, Regex Command, bool? Runs)> known = [];
    private double? setPoint;
    private bool isRunning;
    private int last = -1;

    public DescribedSimulator(Protocol protocol, InstrumentRole role, SimulatedRig rig)
    {
        this.protocol = protocol;
        this.role = role;
        this.rig = rig;
        Add(protocol.Read, null);
        Add(protocol.Connect, null);
        Add(protocol.Set, protocol.Start.Count == 0 ? true : null);
        Add(protocol.Start, true);
        foreach (var action in protocol.Actions.Values)
            Add(action, false);
    }

    public override string Receive(string text)
    {
        var command = text.EndsWith(protocol.Terminator, StringComparison.Ordinal) ? text[..^protocol.Terminator.Length] : text;

        // The same question may have one answer after a start and another after a stop.
        var isNext = last >= 0 && last + 1 < known.Count && known[last + 1] is { Runs: null } next && next.Command.IsMatch(command);
        last = isNext ? last + 1 : known.FindIndex(entry => entry.Command.IsMatch(command));
        if (last < 0)
            return "";
        var (exchange, pattern, runs) = known[last];
        var sent = pattern.Match(command).Groups[Protocol.Value];
        setPoint = sent.Success ? protocol.Numbers.Read(sent.Value) : setPoint;
        isRunning = runs ?? isRunning;
        if (sent.Success || runs is not null)
            rig.Control(role, isRunning ? setPoint : null);
        return exchange.Template is { } template ? Filled(template) + protocol.ReplyTerminator : "";
    }

    private string Filled(string template)
    {
        var reading = rig.ReadingOf(role);
        return template
            .Replace("{value}", protocol.Numbers.Write(reading, MoreDecimalsOfReadings), StringComparison.Ordinal)
            .Replace(
                "{setPoint}",
                protocol.Numbers.Write(role == InstrumentRole.Valve ? reading : setPoint ?? reading),
                StringComparison.Ordinal
            )
            .Replace("{any}", "", StringComparison.Ordinal);
    }

    /// <summary>The first command of a list is the one that acts; those after it ask whether it did.</summary>
    private void Add(List<Exchange> exchanges, bool? runs)
    {
        foreach (var (index, exchange) in exchanges.Index())
        {
            if (exchange is { Reply: not null, Template: null })
                throw exchange.Json.Error("to be simulated, this needs a 'reply' beside its 'pattern'");
            known.Add((exchange, protocol.Matcher(exchange.Command, isPlain: true), index == 0 ? runs : null));
        }
    }
}
