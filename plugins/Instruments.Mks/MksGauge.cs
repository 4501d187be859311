using static System.FormattableString;

namespace PolySorb.Instruments.Mks;

/// <summary>Reads the Baratron through the controller, which works with the key switch in either position.</summary>
internal sealed class MksGauge(MksLine line, double fullScale, bool checkRange) : Instrument
{
    // Room for noise at full scale, and for a zero that has drifted.
    private const double HighestPercent = 101,
        LowestPercent = -5;
    private (int Length, bool HasPoint) usualLayout;

    public double FullScale => fullScale;

    public override TimeSpan ShortestInterval => TimeSpan.FromMilliseconds(50);

    public override void Start()
    {
        if (!checkRange || line.RangeCode() is not { } code || MksRanges.Agrees(code, fullScale))
            return;
        if (line.RangeCode() != code)
            throw new InstrumentFaultException("garbled replies: they disagree on the gauge's range");
        var stated = Invariant($"\"fullScale\" is {fullScale / MksRanges.MPaPerTorr:G5} Torr");
        throw new InstrumentFaultException(
            $"the controller is set to {MksRanges.Name(code)}, but {stated}; correct the one that is wrong, or see \"checkRange\""
        )
        {
            IsAlarm = true,
        };
    }

    public override IReadOnlyList<Reading> Read()
    {
        var (percent, layout) = line.Pressure();

        // There is no checksum, and a lost digit or point leaves a well-formed reply. So a new layout counts only when it comes twice.
        if (layout != usualLayout)
        {
            var doubted = layout;
            (percent, layout) = line.Pressure();
            if (layout != doubted && layout != usualLayout)
                throw new InstrumentFaultException("garbled replies: their layout keeps changing; check the cable and the line settings");
            usualLayout = layout;
        }

        // One garbled digit must not end a run, so a reading beyond the range counts only when it comes twice.
        if (!IsInRange(percent))
        {
            (percent, layout) = line.Pressure();
            if (IsInRange(percent) && layout != usualLayout)
                throw new InstrumentFaultException("garbled replies: one is beyond the gauge's range");
        }

        var side = percent > 0 ? "over" : "under";
        return IsInRange(percent)
            ? [new Reading(percent / 100 * fullScale)]
            : throw new InstrumentFaultException(Invariant($"the gauge is {side} its range, at {percent} % of full scale"))
            {
                IsAlarm = true,
            };
    }

    private static bool IsInRange(double percent) => percent is >= LowestPercent and <= HighestPercent;
}
