using System.Collections.Concurrent;

namespace PolySorb.ReferenceFluids;

/// <summary>The equation of one fluid.</summary>
/// <param name="ReducingTemperature">In K.</param>
/// <param name="ReducingDensity">In mol/cm3.</param>
/// <param name="Alpha">Its residual Helmholtz energy.</param>
internal sealed record Fluid(double ReducingTemperature, double ReducingDensity, HelmholtzSum Alpha)
{
    /// <summary>The highest delta. Liquids are near 3, which is the packing at which the engine starts to look for them.</summary>
    public const double DensestDelta = 4.5;

    private static readonly ConcurrentDictionary<string, (Fluid Fluid, Line Range)?> Known = new();

    /// <summary>Each equation has its own gas constant. Moving that into the density keeps pressures and fugacities exact.</summary>
    public static Fluid Of(double gasConstant, double kelvin, double molesPerM3, IReadOnlyList<Line> terms) =>
        new(kelvin, 1e-6 * molesPerM3 * gasConstant / PhysicalConstants.R, new HelmholtzSum(terms));

    /// <summary>The gas's own reference equation, or null.</summary>
    public static ReferenceEquation? EquationOf(Component gas) =>
        Known.GetOrAdd(gas.Name, Read) is { } known
            ? new ReferenceEquation(new Equation(known.Fluid, gas.MolarMass), new Interval(known.Range[0], known.Range[1]), known.Range[2])
            : null;

    private static (Fluid, Line)? Read(string name)
    {
        var lines = CoefficientFile.Read(name);
        if (lines?.Find(line => line.Kind == "reducing") is not { } reducing)
            return null;
        return (Of(reducing[0], reducing[1], reducing[2], lines), lines.First(line => line.Kind == "range"));
    }

    private sealed class Equation(Fluid fluid, double molarMass) : IEquationOfState
    {
        public bool HasFalseRoots => true;

        public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
            where T : unmanaged, IScalar<T>
        {
            var moles = concentrations[0] / molarMass;
            return moles * fluid.Alpha.At(moles / fluid.ReducingDensity, fluid.ReducingTemperature / temperature);
        }

        public double Packing(double temperature, ReadOnlySpan<double> concentrations) =>
            concentrations[0] / molarMass / fluid.ReducingDensity / DensestDelta;
    }
}
