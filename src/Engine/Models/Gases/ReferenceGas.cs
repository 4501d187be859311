using System.Collections.Concurrent;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Thermodynamics;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Models;

/// <summary>What is known of one real gas or mixture: its equation, or for some vapours only the saturation line.</summary>
internal sealed class ReferenceGas
{
    /// <summary>
    /// Humidities and activities refer to the supercooled liquid, which the equations give down to this share of the triple point.
    /// </summary>
    private const double Supercooling = 0.88;

    private readonly ReferenceEquation? equation;
    private readonly ReferenceVapor? vapor;
    private readonly PureFluid? pure;
    private readonly ConcurrentDictionary<(double Temperature, double Fugacity), double> pressures = new(1, 4);

    private ReferenceGas(PartOrigin origin, IReadOnlyList<Component> gases, ReferenceEquation? equation, ReferenceVapor? vapor)
    {
        this.equation = equation;
        this.vapor = vapor;
        Origin = origin;
        Fluid = new Fluid([.. gases.Select(gas => gas.MolarMass)], equation is null ? null : _ => equation.Equation);
        pure = equation is not null && gases.Count == 1 ? new PureFluid(Fluid, [1]) : null;
    }

    public PartOrigin Origin { get; }

    /// <summary>Ideal where only the saturation line is known.</summary>
    public Fluid Fluid { get; }

    /// <summary>Of one gas.</summary>
    public CriticalPoint Critical =>
        vapor is { Temperatures.To: var kelvin }
            ? new CriticalPoint(kelvin, vapor.Pressure(kelvin), vapor.LiquidDensity(kelvin))
            : pure!.Critical;

    private double Coldest => Supercooling * (equation?.Temperatures ?? vapor!.Temperatures).From;

    public static ReferenceGas? Find(PartRegistry parts, IReadOnlyList<Component> gases)
    {
        foreach (var origin in parts.PartsOf(PartKind.ReferenceGas).Select(parts.OriginOf).OrderBy(origin => !origin.IsShipped))
        {
            var part = (ReferenceGasPart)origin.Part;
            var equation = part.EquationOf(gases);
            var vapor = equation is null && gases is [var only] ? part.VaporOf(only) : null;
            if (equation is not null || vapor is not null)
                return new ReferenceGas(origin, gases, equation, vapor);
        }

        return null;
    }

    /// <summary>Whether it has an equation that holds here.</summary>
    public bool Covers(double temperature, double pressure) =>
        equation is not null && temperature >= Coldest && temperature <= equation.Temperatures.To && pressure <= equation.HighestPressure;

    /// <summary>Of one gas at a fugacity, in MPa. A fit asks for the same rows again and again.</summary>
    public double PressureAt(double temperature, double fugacity)
    {
        if (pressures.TryGetValue((temperature, fugacity), out var known))
            return known;
        Span<double> pressure = [0];
        Fluid.PartialPressuresAt(temperature, [fugacity], isVapor: false, pressure);
        return pressures[(temperature, fugacity)] = pressure[0];
    }

    /// <summary>Of one gas; null above its critical point, and far below its triple point.</summary>
    public Saturation? TrySaturation(double temperature)
    {
        if (temperature < Coldest || temperature >= Critical.Temperature)
            return null;
        if (vapor is null)
            return pure!.TrySaturation(temperature);
        var pressure = vapor.Pressure(temperature);
        return new Saturation(pressure, vapor.LiquidDensity(temperature), pressure * Fluid.MolarMasses[0] / (R * temperature));
    }

    /// <summary>Continues the line beyond its nearer end, with ln P linear in 1/T and the densities of that end.</summary>
    public Saturation Extrapolated(double temperature)
    {
        var isCold = temperature < Coldest;
        var end = isCold ? Coldest : 0.999 * Critical.Temperature;
        var inner = isCold ? 1.05 * end : 0.95 * end;
        var last = TrySaturation(end)!.Value;
        var slope = Math.Log(last.Pressure / TrySaturation(inner)!.Value.Pressure) / (1 / end - 1 / inner);
        return last with { Pressure = last.Pressure * Math.Exp(slope * (1 / temperature - 1 / end)) };
    }
}
