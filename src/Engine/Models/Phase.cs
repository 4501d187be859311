using PolySorb.Engine.Thermodynamics;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Models;

/// <summary>Pressure and chemical potentials from a(T, c).</summary>
internal sealed class Phase(Mixture mixture) : IPhase
{
    public IReadOnlyList<Component> Components => mixture.Components;

    public double Packing(double temperature, ReadOnlySpan<double> concentrations)
    {
        Guard.State(temperature);
        ArgumentOutOfRangeException.ThrowIfNotEqual(concentrations.Length, Components.Count);
        return mixture.Equation.At(temperature).Packing(temperature, concentrations);
    }

    /// <summary>P / RT = sum c (1/M + da/dc) - a.</summary>
    public double Pressure(double temperature, ReadOnlySpan<double> concentrations)
    {
        Span<double> slopes = stackalloc double[Components.Count];
        var pressureOverRT = -Slopes(temperature, concentrations, slopes);
        for (var i = 0; i < slopes.Length; i++)
            pressureOverRT += concentrations[i] * (1 / mixture.MolarMasses[i] + slopes[i]);
        return R * temperature * pressureOverRT;
    }

    /// <summary>mu = RT da/dc.</summary>
    public void ResidualChemicalPotentials(double temperature, ReadOnlySpan<double> concentrations, Span<double> potentials)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(potentials.Length, Components.Count);
        Slopes(temperature, concentrations, potentials);
        foreach (ref var potential in potentials)
            potential *= R * temperature;
    }

    /// <summary>f = (c RT / M) exp(M da/dc).</summary>
    public void Fugacities(double temperature, ReadOnlySpan<double> concentrations, Span<double> fugacities)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(fugacities.Length, Components.Count - (Components[^1].IsPolymer ? 1 : 0));
        Span<double> slopes = stackalloc double[Components.Count];
        Slopes(temperature, concentrations, slopes);
        for (var i = 0; i < fugacities.Length; i++)
        {
            var molarMass = mixture.MolarMasses[i];
            fugacities[i] = concentrations[i] * R * temperature / molarMass * Math.Exp(molarMass * slopes[i]);
        }
    }

    private double Slopes(double temperature, ReadOnlySpan<double> concentrations, Span<double> slopes)
    {
        foreach (var concentration in concentrations)
        {
            if (!(concentration >= 0))
                throw new NoSolutionException("a concentration is negative or not a number");
        }

        if (Packing(temperature, concentrations) is not (> 0 and < 1))
            throw new NoSolutionException("these concentrations are all zero, or beyond close packing");
        return Derivatives.Gradient(mixture.Equation.At(temperature), temperature, concentrations, slopes);
    }
}
