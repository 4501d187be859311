namespace PolySorb.PcSaft;

/// <summary>Table 1 of Gross and Sadowski (2001), by powers of the packing fraction.</summary>
internal static class UniversalConstants
{
    private static ReadOnlySpan<double> A0 =>
        [0.9105631445, 0.6361281449, 2.6861347891, -26.547362491, 97.759208784, -159.59154087, 91.297774084];

    private static ReadOnlySpan<double> A1 =>
        [-0.3084016918, 0.1860531159, -2.5030047259, 21.419793629, -65.255885330, 83.318680481, -33.746922930];

    private static ReadOnlySpan<double> A2 =>
        [-0.0906148351, 0.4527842806, 0.5962700728, -1.7241829131, -4.1302112531, 13.776631870, -8.6728470368];

    private static ReadOnlySpan<double> B0 =>
        [0.7240946941, 2.2382791861, -4.0025849485, -21.003576815, 26.855641363, 206.55133841, -355.60235612];

    private static ReadOnlySpan<double> B1 =>
        [-0.5755498075, 0.6995095521, 3.8925673390, -17.215471648, 192.67226447, -161.82646165, -165.20769346];

    private static ReadOnlySpan<double> B2 =>
        [0.0976883116, -0.2557574982, -9.1558561530, 20.642075974, -38.804430052, 93.626774077, -29.666905585];

    /// <summary>I1 and I2, for 1/m and the packing fraction.</summary>
    public static (T I1, T I2) Integrals<T>(T perLength, T eta)
        where T : unmanaged, IScalar<T>
    {
        var first = 1 - perLength;
        var second = first * (1 - 2 * perLength);
        T i1 = 0,
            i2 = 0;
        for (var power = 6; power >= 0; power--)
        {
            i1 = i1 * eta + (A0[power] + A1[power] * first + A2[power] * second);
            i2 = i2 * eta + (B0[power] + B1[power] * first + B2[power] * second);
        }

        return (i1, i2);
    }
}
