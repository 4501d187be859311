using MathNet.Numerics;

namespace PolySorb.Membranes;

/// <summary>Struik's law for the excess free volume x: dx/dt = -(x / tau) exp(gamma x), with t and tau in s.</summary>
internal sealed record StruikLaw(double InitialExcess, double Gamma, double Tau)
{
    /// <summary>E1(gamma x) = E1(gamma x0) + t / tau.</summary>
    public double ExcessAt(double age, IRootFinder roots)
    {
        var start = Gamma * InitialExcess;
        var wanted = E1(start) + age / Tau;
        double Miss(double lnZ) => Math.Log(E1(Math.Exp(lnZ)) / wanted);
        if (Miss(Math.Log(start)) >= 0)
            return InitialExcess;
        return Miss(-60) <= 0 ? 0 : Math.Exp(roots.Root(Miss, -60, Math.Log(start), 1e-14)) / Gamma;
    }

    /// <summary>MathNet's continued fraction fails just above 1, so the series is used further.</summary>
    private static double E1(double z)
    {
        if (z > 3)
            return SpecialFunctions.ExponentialIntegral(z, 1);
        var sum = -Constants.EulerMascheroni - Math.Log(z);
        var term = -1.0;
        for (var k = 1; k < 40; k++)
        {
            term *= -z / k;
            sum += term / k;
        }

        return sum;
    }
}
