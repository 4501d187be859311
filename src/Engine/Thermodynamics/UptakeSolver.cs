using System.Runtime.CompilerServices;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Thermodynamics;

/// <summary>
/// Finds the uptakes at which a polymer phase has given fugacities, either at a given polymer concentration (a glass) or
/// at a given pressure. It is Newton's method in ln(uptake), started dilute and held to short steps through stable
/// states, so it stays on the branch that begins at zero uptake.
/// </summary>
[SkipLocalsInit]
internal ref struct UptakeSolver(IEquationOfState eos, double[] molarMasses, double temperature)
{
    private const double DiluteUptake = 1e-10,
        LargestFirstUptake = 0.02,
        LargestGrowth = 0.7,
        DissolvedUptake = 1e3;

    private double? pressure;
    private double polymerConcentration;
    private double packing;

    public void AtPolymerConcentration(double given, ReadOnlySpan<double> fugacities, Span<double> concentrations)
    {
        polymerConcentration = given;
        Solve(fugacities, concentrations);
    }

    public double AtPressure(double given, ReadOnlySpan<double> fugacities, Span<double> concentrations)
    {
        pressure = given;
        polymerConcentration = 1;
        Solve(fugacities, concentrations);
        return polymerConcentration;
    }

    private void Solve(scoped ReadOnlySpan<double> fugacities, scoped Span<double> concentrations)
    {
        var gases = concentrations.Length;
        Span<double> uptakes = stackalloc double[gases];
        var hasStart = gases > 0;
        for (var i = 0; i < gases; i++)
        {
            uptakes[i] = concentrations[i] / polymerConcentration;
            hasStart &= uptakes[i] > 0;
        }
        if (!(hasStart && TryConverge(fugacities, uptakes)))
        {
            uptakes.Fill(DiluteUptake);
            if (!TryConverge(fugacities, uptakes))
                RaiseFugacitiesSlowly(fugacities, uptakes);
        }

        if (pressure is not null)
            Fill(uptakes, stackalloc double[gases + 1]);
        for (var i = 0; i < gases; i++)
            concentrations[i] = uptakes[i] * polymerConcentration;
    }

    /// <summary>The slow and sure way, which also shows where the branch ends.</summary>
    private void RaiseFugacitiesSlowly(scoped ReadOnlySpan<double> fugacities, scoped Span<double> uptakes)
    {
        Span<double> partial = stackalloc double[uptakes.Length],
            trial = stackalloc double[uptakes.Length];
        uptakes.Fill(DiluteUptake);
        for (double reached = 0, stride = 0.25; reached < 1;)
        {
            var share = Math.Min(1, reached + stride);
            for (var i = 0; i < partial.Length; i++)
                partial[i] = share * fugacities[i];
            uptakes.CopyTo(trial);
            if (TryConverge(partial, trial))
            {
                trial.CopyTo(uptakes);
                reached = share;
                continue;
            }
            stride /= 4;
            if (stride < 1e-3)
            {
                throw new NoSolutionException(
                    pressure is null
                        ? "the glass has no stable state at this fugacity: its free volume is used up, or the gas would condense in it"
                        : "the polymer has no stable swollen state at this fugacity: it dissolves, or the mixture splits into two liquids"
                );
            }
        }
    }

    private bool TryConverge(scoped ReadOnlySpan<double> fugacities, scoped Span<double> uptakes)
    {
        var gases = uptakes.Length;
        Span<double> step = stackalloc double[gases],
            nextStep = stackalloc double[gases],
            trial = stackalloc double[gases];
        if (!TryNewtonStep(fugacities, uptakes, step))
            return false;
        for (int iteration = 0, retreats = 0; iteration < 80; iteration++)
        {
            var largest = 0.0;
            foreach (var change in step)
                largest = Math.Max(largest, Math.Abs(change));
            if (largest < 3e-8)
            {
                for (var i = 0; i < gases; i++)
                    uptakes[i] *= 1 + step[i];
                return true;
            }

            for (var share = 1.0; ; share /= 2)
            {
                for (var i = 0; i < gases; i++)
                {
                    var limit = Math.Max(LargestFirstUptake, uptakes[i] * (1 + LargestGrowth));
                    var target = Math.Clamp(uptakes[i] * Math.Exp(step[i]), 1e-290, limit);
                    trial[i] = (1 - share) * uptakes[i] + share * target;
                    if (trial[i] > DissolvedUptake)
                        return false;
                }

                if (TryNewtonStep(fugacities, trial, nextStep))
                    break;
                if (++retreats > 40)
                    return false;
            }

            trial.CopyTo(uptakes);
            nextStep.CopyTo(step);
        }

        return false;
    }

    /// <summary>The change of ln(uptake) towards the fugacities; false where the state is overpacked or unstable.</summary>
    private bool TryNewtonStep(scoped ReadOnlySpan<double> fugacities, scoped ReadOnlySpan<double> uptakes, scoped Span<double> step)
    {
        var gases = uptakes.Length;
        var size = pressure is null ? gases : gases + 1;
        Span<double> c = stackalloc double[gases + 1],
            gradient = stackalloc double[size],
            hessian = stackalloc double[size * size];
        if (!Fill(uptakes, c))
            return false;

        Derivatives.Hessian(eos, temperature, c, gradient, hessian);
        for (var i = 0; i < gases; i++)
        {
            var lnFugacityRatio = Math.Log(c[i] * R * temperature / (molarMasses[i] * fugacities[i])) + molarMasses[i] * gradient[i];
            step[i] = -lnFugacityRatio / molarMasses[i];
            hessian[i * size + i] += 1 / (molarMasses[i] * c[i]);
        }

        if (pressure is not null)
            HoldPressure(c, hessian);
        if (!SmallMatrix.TryFactor(hessian, gases))
            return false;
        SmallMatrix.Solve(hessian, step);
        for (var i = 0; i < gases; i++)
        {
            step[i] /= c[i];
            if (!double.IsFinite(step[i]))
                return false;
        }

        return true;
    }

    /// <summary>Reduces H to the gases' block at constant pressure, H - (H c)(H c)' / (c' H c), packed to that block's size.</summary>
    private static void HoldPressure(ReadOnlySpan<double> c, Span<double> hessian)
    {
        var size = c.Length;
        var gases = c.Length - 1;
        Span<double> pressureSlopes = stackalloc double[size];
        var stiffness = 0.0;
        for (var i = 0; i < size; i++)
        {
            pressureSlopes[i] = 0;
            for (var j = 0; j < size; j++)
                pressureSlopes[i] += hessian[i * size + j] * c[j];
            stiffness += c[i] * pressureSlopes[i];
        }

        for (var i = 0; i < gases; i++)
        {
            for (var j = 0; j < gases; j++)
                hessian[i * gases + j] = hessian[i * size + j] - pressureSlopes[i] * pressureSlopes[j] / stiffness;
        }
    }

    private bool Fill(scoped ReadOnlySpan<double> uptakes, scoped Span<double> c)
    {
        uptakes.CopyTo(c);
        c[^1] = 1;
        if (pressure is { } given)
        {
            packing = new Isotherm(eos, temperature, molarMasses, c).DensestRoot(given, packing).Packing;
            polymerConcentration = packing * c[^1];
        }

        for (var i = 0; i < uptakes.Length; i++)
            c[i] = uptakes[i] * polymerConcentration;
        c[^1] = polymerConcentration;
        return pressure is not null || eos.Packing(temperature, c) < 1;
    }
}
