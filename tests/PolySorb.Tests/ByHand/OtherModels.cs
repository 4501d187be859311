using static PolySorb.Tests.ByHand.Numerical;

namespace PolySorb.Tests.ByHand;

/// <summary>The models that are not of the form a(T, c).</summary>
internal static class OtherModels
{
    /// <summary>The cm3/g of a pure LFHB polymer with no bonds.</summary>
    public static double LfhbVolume(double energyH, double energyS, double closePacked, double t, double pressure)
    {
        var tStar = (energyH + energyS * (t - 298.15)) / R;
        return closePacked / Root(rho => rho * rho * tStar / t + pressure * 9.75 / (R * t) + Math.Log(1 - rho) + rho, 0.7, 0.9999);
    }

    /// <summary>Simha and Somcynsky's reduced volume at a reduced temperature and pressure.</summary>
    public static double HoleTheoryVolume(double t, double p)
    {
        double[] Equations(double[] x)
        {
            var (v, y) = (x[0], 1 - x[1]);
            var q = 1 / (y * v);
            var eta = Math.Pow(2, -1.0 / 6) * y * Math.Cbrt(q);
            return
            [
                1 / (1 - eta) + 2 * y * q * q * (1.011 * q * q - 1.2045) / t - p * v / t,
                (eta - 1.0 / 3) / (1 - eta) - y * q * q * (3.033 * q * q - 2.409) / (6 * t) - 1 - Math.Log(1 - y) / y,
            ];
        }

        return Solve(Equations, 1.03, 0.07)[0];
    }

    /// <summary>
    /// CO2 in PET by the hole-volume paper's values, of which these three depend on temperature: cm3(STP)/cm3 and Barrer.
    /// </summary>
    public static (double Concentration, double Permeability) InPet(double t, double eta, double chi12, double chi32, double pressure)
    {
        var saturated = 73 * 0.101325 * Math.Exp(-2023.81 * (1 / t - 1 / 304.2));
        var (h1, h2) = (0.03855 * t, 0.010388 * t);
        (double Moles, double Mobility) At(double p)
        {
            double Dissolved(double f1) => (1 - f1) / (1 + eta);
            double Trapped(double f1) => eta * Dissolved(f1) / (1 + saturated / p * Math.Exp(chi32 * Dissolved(f1)));
            var f1 = Solve(
                x => [Math.Log(x[0] * saturated / p) + Dissolved(x[0]) * (1 + chi12 * (1 - x[0]) - chi32 * Trapped(x[0]))],
                1e-3
            )[0];
            var n1 = f1 / Dissolved(f1) * h2 / h1;
            var n = n1 + Trapped(f1) / Dissolved(f1) * h2 / h1;
            var w = 44.01 * n / (192.2 + 44.01 * n);
            var free = (n1 * h1 + (1 + eta) * h2) / (192.2 + 44.01 * n);
            var mobility = 6.72 * Math.Exp(-6728 / t - 0.137 * (w * 0.589 + (1 - w) * 0.212 * 0.637) / free);
            return (n / (122.43 + (0.010388 + 0.063297) * t + eta * h2), mobility);
        }

        var flux = MathNet.Numerics.Integrate.GaussLegendre(p => At(p).Moles * At(p).Mobility / p, 0, pressure, 32);
        return (At(pressure).Moles * StpCm3, flux / pressure / Barrer);
    }
}
