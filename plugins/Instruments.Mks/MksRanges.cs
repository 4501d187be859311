namespace PolySorb.Instruments.Mks;

/// <summary>The sensor ranges of R33. Codes 13 to 19 exist too, but their unit is not confirmed.</summary>
internal static class MksRanges
{
    public const double MPaPerTorr = PhysicalConstants.AtmosphereMPa / 760;

    public static IReadOnlyList<double> Torr { get; } = [0.1, 0.2, 0.5, 1, 2, 5, 10, 50, 100, 500, 1000, 5000, 10000];

    public static bool Agrees(int code, double fullScale) => Math.Abs(Torr[code] * MPaPerTorr / fullScale - 1) < 0.01;
}
