using System.Numerics;
using static PolySorb.Tests.ByHand.Numerical;

namespace PolySorb.Tests.ByHand;

/// <summary>An equation of state for some gases and then a polymer, in K, MPa and g/cm3. Slopes come from a complex step.</summary>
internal abstract class Equation(double[] molarMasses)
{
    public double[] MolarMasses => molarMasses;

    private int Gases => molarMasses.Length - 1;

    public abstract Complex Helmholtz(double t, Complex[] c);

    public abstract double Entropy(double t, double[] c);

    /// <summary>Of one component, in g/cm3.</summary>
    public abstract double ClosePacked(double t, int component);

    /// <summary>Each gas's ln f, and then the pressure.</summary>
    public double[] Potentials(double t, double[] c)
    {
        var result = new double[c.Length];
        var pressure = 0.0;
        Complex a = 0;
        for (var i = 0; i < c.Length; i++)
        {
            if (c[i] == 0)
                continue;
            a = Helmholtz(t, [.. c.Select((value, j) => new Complex(value, j == i ? 1e-30 : 0))]);
            pressure += c[i] * (1 / molarMasses[i] + a.Imaginary / 1e-30);
            result[i] = Math.Log(c[i] * R * t / molarMasses[i]) + molarMasses[i] * a.Imaginary / 1e-30;
        }

        result[^1] = R * t * (pressure - a.Real);
        return result;
    }

    /// <summary>The ln f of a gas at these partial pressures.</summary>
    public double[] Gas(double t, params double[] partials)
    {
        double[] At(double factor) => Potentials(t, [.. partials.Select((p, i) => factor * p * molarMasses[i] / (R * t)), 0]);
        return At(Solve(x => [At(x[0])[^1] / partials.Sum() - 1], 1)[0])[..^1];
    }

    /// <summary>The partial pressures of the gas that has these ln f.</summary>
    public double[] PartialPressures(double t, double[] lnF)
    {
        var c = Solve(x => Less(Potentials(t, [.. x, 0]), lnF), [.. lnF.Select((value, i) => Math.Exp(value) * molarMasses[i] / (R * t))]);
        double[] moles = [.. c.Zip(molarMasses, (mass, molarMass) => mass / molarMass)];
        var pressure = Potentials(t, [.. c, 0])[^1];
        return Array.ConvertAll(moles, n => n / moles.Sum() * pressure);
    }

    public double DryDensity(double t, double pressure)
    {
        var limit = ClosePacked(t, Gases);
        return Root(density => Potentials(t, [.. new double[Gases], density])[^1] - pressure, 0.75 * limit, 0.9999 * limit);
    }

    /// <summary>The gases' concentrations in a glass.</summary>
    public double[] Glass(double t, double polymer, double[] lnF) =>
        Solve(x => Less(Potentials(t, [.. x, polymer]), lnF), [.. lnF.Select(value => Math.Min(0.003, 0.01 * Math.Exp(value)))]);

    /// <summary>The concentrations of one gas and of the polymer, in a rubber.</summary>
    public double[] Rubber(double t, double pressure, double lnF)
    {
        var dry = DryDensity(t, pressure);
        return Solve(x => Less(Potentials(t, x), [lnF, pressure]), 1e-3, 0.999 * dry);
    }

    /// <summary>The pressure, and the densities of liquid and vapour, from a guess of the pressure.</summary>
    public double[] Saturation(double t, double guess)
    {
        var limit = ClosePacked(t, 0);
        var liquid =
            limit * Enumerable.Range(1, 70).Select(k => 1 - 0.01 * k).First(share => Potentials(t, [share * limit, 0])[^1] < guess);
        var c = Solve(x => Less(Potentials(t, [x[0], 0]), Potentials(t, [x[1], 0])), liquid, 1.3 * guess * molarMasses[0] / (R * t));
        return [Potentials(t, [c[1], 0])[^1], c[0], c[1]];
    }

    /// <summary>The pressure and the vapour's first mole fraction over a binary liquid, from guesses of both densities.</summary>
    public double[] Bubble(double t, double x, double liquid, double vapor)
    {
        double[] Phase(double density, double first)
        {
            var moles = density / (first * molarMasses[0] + (1 - first) * molarMasses[1]);
            return Potentials(t, [moles * first * molarMasses[0], moles * (1 - first) * molarMasses[1], 0]);
        }

        var found = Solve(u => Less(Phase(u[0], x), Phase(u[1], u[2])), liquid, vapor, 0.7 * x);
        return [Phase(found[1], found[2])[^1], found[2]];
    }

    public double DryTg(double pressure) => Root(t => Entropy(t, [.. new double[Gases], DryDensity(t, pressure)]), 280, 450);

    /// <summary>The pressure and the uptake of one gas at which the entropy is zero.</summary>
    public double[] Transition(double t, double guess)
    {
        double[] Excess(double[] x)
        {
            double[] c = [x[1] * x[2], x[2]];
            return [.. Less(Potentials(t, c), Potentials(t, [x[0], 0])), Entropy(t, c)];
        }

        var uptake = 1.3e-3 * (376 - t);
        var found = Solve(Excess, 1.3 * guess * molarMasses[0] / (R * t), uptake, DryDensity(t, guess) / (1 + 1.3 * uptake));
        return [Potentials(t, [found[0], 0])[^1], found[1]];
    }

    private static double[] Less(double[] first, double[] second) => [.. first.Zip(second, (a, b) => a - b)];
}
