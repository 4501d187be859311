using static System.FormattableString;

namespace PolySorb.Instruments.Mks;

/// <summary>The sensor ranges of R33: codes 0 to 12 in Torr, and 13 to 19 in mbar.</summary>
internal static class MksRanges
{
    public const double MPaPerTorr = PhysicalConstants.AtmosphereMPa / 760;

    private static readonly double[] Torr = [0.1, 0.2, 0.5, 1, 2, 5, 10, 50, 100, 500, 1000, 5000, 10000];
    private static readonly double[] Millibar = [1.33, 2.66, 13.33, 133.3, 1333, 6666, 13332];

    public static int Count => Torr.Length + Millibar.Length;

    /// <summary>The full scale is in MPa.</summary>
    public static bool Agrees(int code, double fullScale) =>
        code < Count
        && Math.Abs((code < Torr.Length ? Torr[code] * MPaPerTorr : Millibar[code - Torr.Length] * 1e-4) / fullScale - 1) < 0.01;

    public static string Name(int code)
    {
        if (code >= Count)
            return Invariant($"the unknown range code {code}");
        if (code < Torr.Length)
            return Invariant($"a gauge of {Torr[code]} Torr");
        return Invariant($"a gauge of {Millibar[code - Torr.Length]} mbar");
    }
}
