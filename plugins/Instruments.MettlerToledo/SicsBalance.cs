namespace PolySorb.Instruments.MettlerToledo;

/// <summary>Polls with SI, because S gives no value while the mass drifts.</summary>
internal sealed class SicsBalance(InstrumentContext context) : Instrument
{
    private (int Length, string Unit) usualLayout;

    public override TimeSpan ShortestInterval => TimeSpan.FromMilliseconds(50);

    public override void Start() => Read();

    public override IReadOnlyList<Reading> Read()
    {
        var reply = Ask();

        // There is no checksum, and a lost digit or letter leaves a well-formed reply. So a new layout counts only when it comes twice.
        if (reply.Layout != usualLayout)
        {
            var doubted = reply.Layout;
            reply = Ask();
            if (reply.Layout != doubted && reply.Layout != usualLayout)
                throw new InstrumentFaultException(
                    "garbled replies: their length or unit keeps changing; check the cable and the line settings"
                );
            usualLayout = reply.Layout;
        }

        return [new Reading(reply.Grams)];
    }

    private SicsWeight Ask() => SicsWeight.Parse(context.Query("SI\r\n"));
}
