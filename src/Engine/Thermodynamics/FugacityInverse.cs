using System.Runtime.CompilerServices;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Thermodynamics;

/// <summary>Finds the partial pressures of the fluid that has given fugacities, all above zero and in MPa.</summary>
[SkipLocalsInit]
internal static class FugacityInverse
{
    /// <summary>A fluid up to this packing is a vapour, and so is any with lower fugacities.</summary>
    public const double VaporPacking = 0.1;

    /// <summary>A vapour is found several times sooner.</summary>
    public static void PartialPressuresAt(
        this Fluid fluid,
        double temperature,
        ReadOnlySpan<double> fugacities,
        bool isVapor,
        Span<double> partials
    )
    {
        if (isVapor && !fluid.IsIdeal && TryVapor(fluid, temperature, fugacities, partials))
            return;
        fugacities.CopyTo(partials);
        if (!fluid.IsIdeal && fugacities.ContainsAnyExceptInRange(0, 1e-16))
            AnyPhase(fluid, temperature, fugacities, partials);
    }

    /// <summary>Newton's method on ln f_i = ln(c_i R T / M_i) + M_i da/dc_i, from the ideal gas.</summary>
    private static bool TryVapor(Fluid fluid, double temperature, ReadOnlySpan<double> fugacities, Span<double> partials)
    {
        var masses = fluid.MolarMasses;
        var count = masses.Length;
        var eos = fluid.EquationAt(temperature);
        Span<double> c = stackalloc double[count],
            gradient = stackalloc double[count],
            step = stackalloc double[count],
            hessian = stackalloc double[count * count];
        for (var i = 0; i < count; i++)
            c[i] = fugacities[i] * masses[i] / (R * temperature);
        var change = 1.0;
        for (var iteration = 0; iteration < 20; iteration++)
        {
            var a = Derivatives.Hessian(eos, temperature, c, gradient, hessian);
            if (change < 1e-7)
            {
                double moles = 0,
                    excess = -a;
                for (var i = 0; i < count; i++)
                {
                    moles += c[i] / masses[i];
                    excess += c[i] * gradient[i];
                }

                for (var i = 0; i < count; i++)
                    partials[i] = R * temperature * c[i] / masses[i] * (1 + excess / moles);
                return true;
            }

            for (var i = 0; i < count; i++)
            {
                step[i] = Math.Log(fugacities[i] * masses[i] / (c[i] * R * temperature)) / masses[i] - gradient[i];
                hessian[i * count + i] += 1 / (masses[i] * c[i]);
            }

            if (!SmallMatrix.TryFactor(hessian, count))
                return false;
            SmallMatrix.Solve(hessian, step);
            change = 0;
            for (var i = 0; i < count; i++)
            {
                change = Math.Max(change, Math.Abs(step[i] / c[i]));
                c[i] *= Math.Exp(Math.Clamp(step[i] / c[i], -1, 1));
            }
        }

        return false;
    }

    /// <summary>The composition follows from y_i = f_i / (phi_i P), and the pressure by Newton's method from d ln f / d ln P = Z.</summary>
    private static void AnyPhase(Fluid fluid, double temperature, ReadOnlySpan<double> fugacities, Span<double> partials)
    {
        var count = partials.Length;
        Span<double> fractions = stackalloc double[count],
            lnCoefficients = stackalloc double[count];
        for (var iteration = 0; iteration < 200; iteration++)
        {
            var pressure = 0.0;
            foreach (var partial in partials)
                pressure += partial;
            for (var i = 0; i < count; i++)
                fractions[i] = partials[i] / pressure;
            var z = fluid.Solve(temperature, pressure, fractions, lnCoefficients, requireStable: false).CompressibilityFactor;
            double total = 0,
                mismatch = 0;
            for (var i = 0; i < count; i++)
            {
                var wanted = fugacities[i] * Math.Exp(-lnCoefficients[i]);
                mismatch = Math.Max(mismatch, Math.Abs(wanted / partials[i] - 1));
                partials[i] = wanted;
                total += wanted;
            }

            var next = pressure * Math.Exp(Math.Clamp(Math.Log(total / pressure) / z, -0.5, 0.5));
            for (var i = 0; i < count; i++)
                partials[i] *= next / total;
            if (mismatch < 1e-11)
                return;
        }

        throw new NoSolutionException("no fluid has these fugacities");
    }
}
