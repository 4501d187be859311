namespace PolySorb.Tests.Reduction;

/// <summary>CO2 and CH4 by Peng and Robinson's cubic in Z, as textbooks write it. Units are K, MPa, cm3 and mol.</summary>
internal static class CubicGas
{
    public const double R = 8.314462618,
        StpCm3PerMole = 22413.97,
        Kij = 0.1;

    /// <summary>The gas root, for a mole fraction of CO2.</summary>
    public static double Z(double temperature, double pressure, double co2)
    {
        (double RootA, double B) Of(double tc, double pc, double omega) =>
            (
                Math.Sqrt(0.45723553 * pressure / pc)
                    * tc
                    / temperature
                    * (1 + (0.37464 + 1.54226 * omega - 0.26992 * omega * omega) * (1 - Math.Sqrt(temperature / tc))),
                0.07779607 * pressure / pc * tc / temperature
            );
        var (one, two) = (Of(304.1282, 7.3773, 0.22394), Of(190.564, 4.5992, 0.01142));
        var a = Math.Pow(co2 * one.RootA, 2) + Math.Pow((1 - co2) * two.RootA, 2) + 2 * co2 * (1 - co2) * one.RootA * two.RootA * (1 - Kij);
        var b = co2 * one.B + (1 - co2) * two.B;
        var (c2, c1, c0, z) = (b - 1, a - 3 * b * b - 2 * b, b * b * b + b * b - a * b, 1.0);
        for (var i = 0; i < 30; i++)
            z -= (((z + c2) * z + c1) * z + c0) / ((3 * z + 2 * c2) * z + c1);
        return z;
    }

    public static double Density(double temperature, double pressure, double co2 = 1) =>
        pressure / (Z(temperature, pressure, co2) * R * temperature);

    /// <summary>Where a rising function is zero, by bisection.</summary>
    public static double Root(Func<double, double> function, double low, double high)
    {
        for (var i = 0; i < 55; i++)
            (low, high) = (low + high) / 2 is var middle && function(middle) > 0 ? (low, middle) : (middle, high);
        return (low + high) / 2;
    }
}
