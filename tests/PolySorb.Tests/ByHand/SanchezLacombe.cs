using System.Numerics;
using static PolySorb.Tests.ByHand.Numerical;

namespace PolySorb.Tests.ByHand;

/// <summary>Sanchez-Lacombe for CO2 (300 K, 630 MPa, 1.515 g/cm3) and a polymer with these T*, P* and rho*.</summary>
internal sealed class SanchezLacombe(double tStar, double pStar, double rhoStar, double kij) : Equation([44.01, double.PositiveInfinity])
{
    public bool HasLinearVolume { get; init; }

    /// <summary>In cm3/mol, for the constant-hole rule.</summary>
    public double? HoleVolume { get; init; }

    /// <summary>Of the polymer, in J/mol, with five bond states.</summary>
    public double Flex { get; init; }

    public override double ClosePacked(double t, int component) => component == 0 ? 1.515 : rhoStar;

    public override Complex Helmholtz(double t, Complex[] c)
    {
        var (gas, polymer) = (c[0] / 1.515, c[1] / rhoStar);
        var rho = gas + polymer;
        var h = (1 / rho - 1) * Complex.Log(1 - rho) + 1;
        var (ofGas, ofPolymer) = (gas * 630 / (R * 300), polymer * pStar / (R * tStar));
        var segments = ofGas + ofPolymer;
        if (HasLinearVolume)
        {
            var mean = 300 * ofGas * ofGas + 2 * (1 - kij) * Math.Sqrt(300 * tStar) * ofGas * ofPolymer + tStar * ofPolymer * ofPolymer;
            return segments * h - rho * mean / (segments * t);
        }

        var cohesion = 630 * gas * gas + 2 * (1 - kij) * Math.Sqrt(630 * pStar) * gas * polymer + pStar * polymer * polymer;
        return (HoleVolume is { } hole && polymer != 0 ? rho / hole : segments) * h - cohesion / (R * t);
    }

    /// <summary>Condo's, of the dry polymer.</summary>
    public override double Entropy(double t, double[] c)
    {
        var rho = c[1] / rhoStar;
        var x = Flex / (R * t);
        var flexed = 3 * Math.Exp(-x) / (1 + 3 * Math.Exp(-x));
        return -(1 / rho - 1) * Math.Log(1 - rho) - 1 + flexed * x - Math.Log(1 - flexed);
    }
}
