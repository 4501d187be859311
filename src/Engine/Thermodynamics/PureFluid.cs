using System.Collections.Concurrent;
using PolySorb.Engine.Numerics;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Thermodynamics;

/// <summary>The vapour-liquid equilibrium of one gas, or of a mixture that is held at one composition as if it were one.</summary>
internal sealed class PureFluid
{
    private const int MostRemembered = 1000;
    private readonly Fluid fluid;
    private readonly double[] masses;
    private readonly double molarMass;
    private readonly Lazy<CriticalPoint?> critical;
    private readonly ConcurrentDictionary<double, Saturation?> remembered = new(1, 4);

    public PureFluid(Fluid fluid, double[] moleFractions)
    {
        this.fluid = fluid;
        masses = [.. moleFractions.Zip(fluid.MolarMasses, (fraction, mass) => fraction * mass)];
        molarMass = masses.Sum();
        critical = new Lazy<CriticalPoint?>(FindCriticalPoint);
    }

    public CriticalPoint? TryCritical => critical.Value;

    public CriticalPoint Critical => TryCritical ?? throw new NoSolutionException("the model has no critical point between 0.5 and 5000 K");

    /// <summary>Saturation, or the reason that there is none.</summary>
    public Saturation SaturationAt(double temperature) =>
        TrySaturation(temperature)
        ?? throw new NoSolutionException(
            FormattableString.Invariant($"there is no saturation above the model's critical temperature of {Critical.Temperature:F2} K")
        );

    /// <summary>Null at and above the critical temperature.</summary>
    public Saturation? TrySaturation(double temperature)
    {
        if (remembered.TryGetValue(temperature, out var known))
            return known;
        if (remembered.Count > MostRemembered)
            remembered.Clear();
        return remembered[temperature] = FindSaturation(temperature);
    }

    private Saturation? FindSaturation(double temperature)
    {
        var (unstable, slope) = LeastSlope(temperature, isAnyNegativeEnough: true);
        if (slope >= 0)
            return null;

        double[] ray = [.. masses];
        var isotherm = new Isotherm(fluid.EquationAt(temperature), temperature, fluid.MolarMasses, ray);
        var (nearVapor, nearLiquid) = isotherm.UnstableEdges(unstable);
        var stableLiquid = nearLiquid;
        while (At(temperature, stableLiquid).Slope <= 0 && stableLiquid < 1 - 1e-12)
            stableLiquid += 0.15 * (1 - stableLiquid);
        var vaporLimit = At(temperature, Roots.Between(x => At(temperature, x).Slope, 1e-14, nearVapor, 1e-14));
        var liquidLimit = At(temperature, Roots.Between(x => At(temperature, x).Slope, nearLiquid, stableLiquid, 1e-14));

        var (low, high) = (Math.Max(liquidLimit.Pressure, 0), vaporLimit.Pressure);

        // Nitrogen's vapour branch runs straight into a false loop of thousands of MPa.
        if (fluid.EquationAt(temperature).HasFalseRoots)
            high = Math.Min(high, 0.25 / isotherm.IdealGasPacking(1));
        var pressure = (low + high) / 2;
        for (var iteration = 0; iteration < 100 && pressure > 1e-250; iteration++)
        {
            // Newton's method on equal Gibbs energies, in ln P, between the two spinodals.
            var liquid = isotherm.RootBetween(pressure, liquidLimit.Packing, 1, stableLiquid);
            var vapor = isotherm.RootBetween(
                pressure,
                0,
                vaporLimit.Packing,
                Math.Min(isotherm.IdealGasPacking(pressure), vaporLimit.Packing / 2)
            );
            var liquidDensity = liquid.Packing * ray.Sum();
            var vaporDensity = vapor.Packing * ray.Sum();
            var compressibilityGap = pressure * molarMass * (1 / vaporDensity - 1 / liquidDensity) / (R * temperature);
            var step = (liquid.Gibbs - vapor.Gibbs) / compressibilityGap;
            if (Math.Abs(step) < 1e-12 || high - low < 1e-13 * high)
                return new Saturation(pressure, liquidDensity, vaporDensity);
            (low, high) = step > 0 ? (pressure, high) : (low, pressure);
            var next = pressure * Math.Exp(step);
            pressure = next > low && next < high ? next : (low + high) / 2;
        }

        throw new NoSolutionException("the vapour pressure is too small to be computed");
    }

    /// <summary>The critical temperature is the one at which the isotherm's least slope is zero.</summary>
    private CriticalPoint? FindCriticalPoint()
    {
        double Slope(double temperature) => LeastSlope(temperature, isAnyNegativeEnough: false).Slope;
        var temperature = 300.0;
        var isBelow = Slope(300) < 0;
        var factor = isBelow ? 1.15 : 1 / 1.15;
        for (; temperature is > 0.5 and < 5000; temperature *= factor)
        {
            if (Slope(temperature * factor) < 0 == isBelow)
                continue;
            var found = Roots.Between(Slope, temperature, temperature * factor, 1e-10);
            var point = At(found, LeastSlope(found, isAnyNegativeEnough: false).Packing);
            return new CriticalPoint(found, point.Pressure, point.Packing * molarMass / fluid.EquationAt(found).Packing(found, masses));
        }

        return null;
    }

    private (double Packing, double Slope) LeastSlope(double temperature, bool isAnyNegativeEnough)
    {
        const double Spacing = 0.04;
        var least = Enumerable.Range(1, 17).Select(i => At(temperature, i * Spacing)).MinBy(point => point.Slope);
        if (isAnyNegativeEnough && least.Slope < 0)
            return (least.Packing, least.Slope);
        return Roots.Minimum(x => At(temperature, x).Slope, Math.Max(least.Packing - Spacing, 1e-9), least.Packing + Spacing, 1e-8);
    }

    private IsothermPoint At(double temperature, double packing)
    {
        Span<double> ray = stackalloc double[masses.Length];
        masses.CopyTo(ray);
        return new Isotherm(fluid.EquationAt(temperature), temperature, fluid.MolarMasses, ray).At(packing);
    }
}
