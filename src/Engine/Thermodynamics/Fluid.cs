using System.Runtime.CompilerServices;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Thermodynamics;

/// <summary>A gas or liquid at a temperature and pressure.</summary>
/// <param name="Density">In g/cm3.</param>
/// <param name="CompressibilityFactor">P v / RT.</param>
/// <param name="Packing">The density as a fraction of the model's limit; zero for an ideal gas.</param>
internal readonly record struct FluidRoot(double Density, double CompressibilityFactor, double Packing);

/// <summary>The gas or liquid phase of some gases, none of them at zero.</summary>
/// <param name="molarMasses">In g/mol.</param>
/// <param name="equationAt">The equation of state for a temperature; null for an ideal gas.</param>
[SkipLocalsInit]
internal sealed class Fluid(double[] molarMasses, Func<double, IEquationOfState>? equationAt)
{
    public double[] MolarMasses => molarMasses;

    public bool IsIdeal => equationAt is null;

    public IEquationOfState EquationAt(double temperature) =>
        (equationAt ?? throw new InvalidOperationException("The gas is ideal."))(temperature);

    /// <summary>The state of lowest Gibbs energy, and the logarithms of its fugacity coefficients.</summary>
    public FluidRoot Solve(double temperature, double pressure, ReadOnlySpan<double> moleFractions, Span<double> lnCoefficients) =>
        Solve(temperature, pressure, moleFractions, lnCoefficients, requireStable: molarMasses.Length > 1);

    /// <summary>Whether a phase of another composition would lower the Gibbs energy (Michelsen's tangent-plane test).</summary>
    public bool WouldSplit(double temperature, double pressure, ReadOnlySpan<double> moleFractions)
    {
        var count = molarMasses.Length;
        if (IsIdeal || count < 2 || pressure == 0)
            return false;
        Span<double> plane = stackalloc double[count],
            trial = stackalloc double[count],
            lnCoefficients = stackalloc double[count];
        Solve(temperature, pressure, moleFractions, plane, requireStable: false);
        for (var i = 0; i < count; i++)
            plane[i] += Math.Log(moleFractions[i]);
        for (var rich = 0; rich < count; rich++)
        {
            for (var i = 0; i < count; i++)
                trial[i] = i == rich ? 1 - 1e-4 * (count - 1) : 1e-4;
            for (var iteration = 0; iteration < 30; iteration++)
            {
                Solve(temperature, pressure, trial, lnCoefficients, requireStable: false);
                double distance = 0,
                    total = 0;
                for (var i = 0; i < count; i++)
                {
                    distance += trial[i] * (Math.Log(trial[i]) + lnCoefficients[i] - plane[i]);
                    trial[i] = Math.Exp(Math.Clamp(plane[i] - lnCoefficients[i], -200, 200));
                    total += trial[i];
                }

                if (distance < -1e-8)
                    return true;
                for (var i = 0; i < count; i++)
                    trial[i] /= total;
            }
        }

        return false;
    }

    /// <summary>The same, and if stability is not required, even where a mixture would split.</summary>
    public FluidRoot Solve(
        double temperature,
        double pressure,
        ReadOnlySpan<double> moleFractions,
        Span<double> lnCoefficients,
        bool requireStable
    )
    {
        var count = molarMasses.Length;
        Span<double> c = stackalloc double[count];
        var meanMolarMass = 0.0;
        for (var i = 0; i < count; i++)
        {
            c[i] = moleFractions[i] * molarMasses[i];
            meanMolarMass += c[i];
        }
        var idealDensity = pressure * meanMolarMass / (R * temperature);
        if (equationAt is null || pressure == 0)
        {
            lnCoefficients.Clear();
            return new FluidRoot(idealDensity, 1, 0);
        }

        var eos = equationAt(temperature);
        var root = new Isotherm(eos, temperature, molarMasses, c).LowestGibbsRoot(pressure);
        var density = 0.0;
        for (var i = 0; i < count; i++)
        {
            c[i] *= root.Packing;
            density += c[i];
        }

        if (!requireStable)
            Derivatives.Gradient(eos, temperature, c, lnCoefficients);
        else if (!IsStable(eos, temperature, molarMasses, c, lnCoefficients))
            throw new NoSolutionException("the gas mixture is unstable as one phase here: it splits into two");

        var z = idealDensity / density;
        for (var i = 0; i < count; i++)
            lnCoefficients[i] = molarMasses[i] * lnCoefficients[i] - Math.Log(z);
        return new FluidRoot(density, z, root.Packing);
    }

    /// <summary>Whether small changes of the concentrations all raise the Helmholtz energy. Fills da/dc on the way.</summary>
    public static bool IsStable(
        IEquationOfState eos,
        double temperature,
        ReadOnlySpan<double> molarMasses,
        ReadOnlySpan<double> c,
        Span<double> gradient
    )
    {
        var size = gradient.Length;
        Span<double> hessian = stackalloc double[size * size];
        Derivatives.Hessian(eos, temperature, c, gradient, hessian);
        for (var i = 0; i < size; i++)
            hessian[i * size + i] += 1 / (molarMasses[i] * c[i]);
        return SmallMatrix.TryFactor(hessian, size);
    }
}
