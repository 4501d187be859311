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
        if (!checkRange)
            return;
        var code = line.RangeCode();
        if (code >= MksRanges.Torr.Count || MksRanges.Agrees(code, fullScale))
            return;
        var statedTorr = fullScale / MksRanges.MPaPerTorr;
        throw new InstrumentFaultException(
            Invariant($"the controller is set to a gauge of {MksRanges.Torr[code]} Torr, but \"fullScale\" is {statedTorr:G5} Torr")
        );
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
                throw new InstrumentFaultException("garbled replies: their layout keeps changing");
            usualLayout = layout;
        }

        return percent is >= LowestPercent and <= HighestPercent
            ? [new Reading(percent / 100 * fullScale)]
            : throw new InstrumentFaultException(
                Invariant($"the gauge is {(percent > 0 ? "over" : "under")} its range, at {percent} % of full scale")
            );
    }
}
