namespace PolySorb.Instruments.Sartorius;

/// <summary>Polls with ESC P. An unstable reading has no unit, so the last one is kept.</summary>
internal sealed class SbiBalance(InstrumentContext context, string? unit, int[] lineLengths) : Instrument
{
    public override TimeSpan ShortestInterval => TimeSpan.FromMilliseconds(50);

    public override void Start() => Read();

    public override IReadOnlyList<Reading> Read()
    {
        var reply = Ask();
        if (unit is not null && reply.Unit is not null && reply.Unit != unit)
            reply = ConfirmChangeTo(reply.Unit);
        unit = reply.Unit
            ?? unit
            ?? throw new InstrumentFaultException(
                "the reading is unstable, so it names no unit, and none is known yet; give the display's unit as \"unit\""
            );
        return [new Reading(reply.Value * SbiWeight.GramsPerUnit[unit])];
    }

    /// <summary>One wrong letter would scale every unstable reading that follows, so a new unit counts only when it comes twice.</summary>
    private SbiWeight ConfirmChangeTo(string doubted)
    {
        var former = unit;
        unit = null;
        var reply = Ask();
        return reply.Unit == doubted || reply.Unit == former
            ? reply
            : throw new InstrumentFaultException($"the unit changed from {former} to {doubted}, and the next reply did not confirm it");
    }

    private SbiWeight Ask() => SbiWeight.Parse(context.Query("\eP\r\n"), lineLengths);
}
