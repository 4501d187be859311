namespace PolySorb.Instruments.Cahn;

/// <summary>An instrument that sends one reading to a line, when it is asked or all the time.</summary>
internal sealed class LineInstrument(InstrumentContext context, LineProtocol protocol) : Instrument
{
    private Layout usualLayout;

    public override void Start() => Read();

    public override IReadOnlyList<Reading> Read()
    {
        if (protocol.Streams)
        {
            // Dropping the old lines may cut the next one, whose tail would pass for a smaller number.
            context.DiscardInput();
            context.ReadLine(protocol.Terminator);
        }

        var (value, layout) = Next();

        // There is no checksum, and a lost digit or point leaves a well-formed reply. So a new layout counts only when it comes twice.
        if (layout != usualLayout)
        {
            var doubted = layout;
            (value, layout) = Next();
            if (layout != doubted && layout != usualLayout)
                throw new InstrumentFaultException("garbled replies: their layout keeps changing; check the cable and the line settings");
            usualLayout = layout;
        }

        return [new Reading(value)];
    }

    private (double Value, Layout Layout) Next()
    {
        var line = protocol.Streams ? context.ReadLine(protocol.Terminator) : context.Query(protocol.Poll, protocol.Terminator);
        var format = protocol.Format;
        return protocol.Pattern.Find(line) is { Value: var text } && format.Parse(text) is { } number
            ? (format.InRoleUnit(number), new(line.Length, text.Contains(format.Mark), text.AsSpan().ContainsAny('e', 'E')))
            : throw new InstrumentFaultException($"the pattern finds no number in the reply '{line}'");
    }

    private readonly record struct Layout(int Length, bool HasDecimals, bool HasExponent);
}
