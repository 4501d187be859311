using System.Text.RegularExpressions;

namespace PolySorb.Engine.Drivers;

/// <summary>Carries out a description's exchanges.</summary>
internal sealed class DescribedInstrument(InstrumentContext context, Protocol protocol) : Instrument
{
    private readonly Interval? range = context.Settings[DescribedPart.RangeKey]?.Range(context.Role.Unit());
    private TimeSpan quietUntil;
    private string? warning,
        lastFile,
        usualLayout;

    public override TimeSpan ShortestInterval => protocol.Read.Count * protocol.Gap;

    public override Interval? SetPointRange => range;

    public override IReadOnlyList<string> Actions => [.. protocol.Actions.Keys];

    public override void Start() => Run(protocol.Connect, "");

    public override IReadOnlyList<Reading> Read()
    {
        warning = null;
        if (context.Role == InstrumentRole.Spectrometer)
            return NewFile(Run(protocol.Read, Protocol.File)!);
        var text = Run(protocol.Read, Protocol.Value)!;

        // There is no checksum, and a lost digit leaves a well-formed reply. So a new layout counts only if a second reply bears it out.
        if (LayoutOf(text) != usualLayout && context.Role != InstrumentRole.Valve)
        {
            var doubted = text;
            text = Run(protocol.Read, Protocol.Value)!;
            var (first, second) = (protocol.Numbers.Read(doubted), protocol.Numbers.Read(text));
            if (LayoutOf(text) != LayoutOf(doubted) && LayoutOf(text) != usualLayout && Math.Abs(second - first) > 1e-3 * Math.Abs(second))
                throw new InstrumentFaultException(
                    "garbled replies: the format of the number keeps changing; check the cable and the settings of the serial line"
                );
            usualLayout = LayoutOf(text);
        }

        var value = protocol.Numbers.Read(text);

        // The noise of a gauge in vacuum goes a little below its range.
        if (range is var (from, to) && (value > to || value < from - 0.01 * (to - from)))
            throw new InstrumentFaultException($"it reads {text}, which is beyond its range") { IsAlarm = true };
        return [new Reading(value) { Warning = warning }];
    }

    public override void Set(double value)
    {
        SetWithoutStarting(value);
        Run(protocol.Start, "");
    }

    public override void SetWithoutStarting(double value)
    {
        var sent = protocol.Numbers.Write(value);
        var readBack = Run(protocol.Set, Protocol.SetPoint, sent)!;
        if (!protocol.Numbers.IsSame(sent, readBack))
            throw new InstrumentFaultException($"the set point reads back as {readBack}, not {sent}");
    }

    public override void Perform(string action) => Run(protocol.Actions[action], "");

    private string LayoutOf(string number) =>
        string.Concat(number.Select(sign => protocol.Numbers.IsDigit(sign) || sign is '+' or '-' ? '0' : sign));

    private static bool Matches(Regex pattern, string reply, out Match match)
    {
        try
        {
            match = pattern.Match(reply);
            return match.Success;
        }
        catch (RegexMatchTimeoutException)
        {
            throw new InstrumentFaultException($"a pattern of the description takes too long on the reply '{reply}'");
        }
    }

    /// <summary>The file that the instrument names at first is an old one.</summary>
    private Reading[] NewFile(string name)
    {
        var isNew = lastFile is not null && name != lastFile;
        lastFile = name;
        var folder = context.Settings[DescribedPart.FolderKey] is { } given ? context.PathOf(given) : null;
        var path = folder is null ? name : Path.Combine(folder, name.Split('/', '\\')[^1]);
        return isNew ? [new Reading(double.NaN) { File = path, Warning = warning }] : [];
    }

    /// <summary>Returns what the replies gave for a placeholder.</summary>
    private string? Run(List<Exchange> exchanges, string wanted, string setPoint = "")
    {
        string? found = null;
        foreach (var exchange in exchanges)
        {
            var command = exchange.Command.Replace("{value}", setPoint, StringComparison.Ordinal);
            context.Wait(quietUntil > context.Now ? quietUntil - context.Now : TimeSpan.Zero);
            context.DiscardInput();
            context.Write(command + protocol.Terminator);
            quietUntil = context.Now + protocol.Gap;
            if (exchange.Reply is not null && Answer(exchange, command, wanted) is { } text)
                found = text;
        }

        return found;
    }

    private string? Answer(Exchange exchange, string command, string wanted)
    {
        var reply = context.ReadLine(protocol.ReplyTerminator);
        var error = exchange.Errors.FirstOrDefault(error => Matches(error.Pattern, reply, out _));
        if (error is { Level: not "warning" })
            throw new InstrumentFaultException($"{error.Meaning} ('{reply}' to {command})") { IsAlarm = error.Level == "alarm" };
        warning = error?.Meaning ?? warning;
        var isExpected = Matches(exchange.Reply!, reply, out var match);
        if (!exchange.Gives(wanted) && (isExpected || error is not null))
            return null;
        return isExpected && match.Groups[wanted].Success
            ? match.Groups[wanted].Value
            : throw new InstrumentFaultException(
                $"unexpected reply '{reply}' to {command}; it should be '{exchange.Template ?? "as its pattern says"}'"
            );
    }
}
