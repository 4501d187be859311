using static System.FormattableString;

namespace PolySorb.Instruments.Mks;

/// <summary>Reads the Baratron through the controller, which works with the key switch in either position.</summary>
internal sealed class MksGauge(MksLine line, double fullScale, bool checkRange) : Instrument
{
    // Room for noise at full scale, and for a zero that has drifted.
    private const double HighestPercent = 101, LowestPercent = -5;
    private int usualLength;

    public double FullScale => fullScale;

    public override TimeSpan ShortestInterval => TimeSpan.FromMilliseconds(50);

    public override void Start()
    {
        if (!checkRange) return;
        var code = line.RangeCode();
        if (code >= MksRanges.Torr.Count || MksRanges.Agrees(code, fullScale)) return;
        throw new InstrumentFaultException(
            Invariant($"the controller is set to a gauge of {MksRanges.Torr[code]} Torr, but \"fullScale\" is {fullScale / MksRanges.MPaPerTorr:G5} Torr"));
    }

    public override IReadOnlyList<Reading> Read()
    {
        var (percent, length) = line.Pressure();

        // There is no checksum, and a lost digit leaves a well-formed reply. So a new length counts only when it comes twice.
        if (length != usualLength)
        {
            var doubted = length;
            (percent, length) = line.Pressure();
            if (length != doubted && length != usualLength) throw new InstrumentFaultException("garbled replies: their length keeps changing");
            usualLength = length;
        }

        return percent is >= LowestPercent and <= HighestPercent
            ? [new Reading(percent / 100 * fullScale)]
            : throw new InstrumentFaultException(Invariant($"the gauge is {(percent > 0 ? "over" : "under")} its range, at {percent} % of full scale"));
    }
}
