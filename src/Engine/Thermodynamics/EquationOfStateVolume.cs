using System.Runtime.Intrinsics;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Engine.Thermodynamics;

/// <summary>A pure polymer's volume from its equation of state, with exact first derivatives.</summary>
internal sealed class EquationOfStateVolume(IDilatometry eos, bool hasHoles) : IPolymerVolume
{
    public static IDilatometry Uncorrected(IEquationOfState eos) => new WithoutPressureTerm(eos);

    public T SpecificVolume<T>(T temperature, T pressure)
        where T : unmanaged, IScalar<T>
    {
        if (T.Order > 1)
            throw new NotSupportedException("Only first derivatives of the volume are available.");
        var (t, p) = (temperature.Value, pressure.Value);
        var c = Packing(t, p) / eos.ClosePackedVolume(t, p);
        if (T.Order == 0)
            return 1 / c;

        // The root satisfies F = c da/dc - a - P/RT = 0. The lanes hold d/dc of a's slopes in c, T and P.
        var a = eos.ResidualHelmholtz(
            new HyperDual4(t, default, Vector256.Create(0, 1.0, 0, 0), default),
            new HyperDual4(p, default, Vector256.Create(0, 0, 1.0, 0), default),
            new HyperDual4(c, Vector256<double>.One, Vector256.Create(1.0, 0, 0, 0), default)
        );
        var byConcentration = c * a.Mixed[0];
        var byTemperature = c * a.Mixed[1] - a.Right[1] + p / (R * t * t);
        var byPressure = c * a.Mixed[2] - a.Right[2] - 1 / (R * t);
        return 1 / (c - (byTemperature * (temperature - t) + byPressure * (pressure - p)) / byConcentration);
    }

    public double? HoleFraction(double temperature, double pressure) => hasHoles ? 1 - Packing(temperature, pressure) : null;

    private double Packing(double temperature, double pressure)
    {
        Span<double> ray = [1];
        return new Isotherm(new AtPressure(eos, pressure), temperature, [double.PositiveInfinity], ray).DensestRoot(pressure).Packing;
    }

    private sealed class AtPressure(IDilatometry eos, double pressure) : IEquationOfState
    {
        public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
            where T : unmanaged, IScalar<T> => eos.ResidualHelmholtz<T>(temperature, pressure, concentrations[0]);

        public double Packing(double temperature, ReadOnlySpan<double> concentrations) =>
            concentrations[0] * eos.ClosePackedVolume(temperature, pressure);
    }

    private sealed class WithoutPressureTerm(IEquationOfState eos) : IDilatometry
    {
        public T ResidualHelmholtz<T>(T temperature, T pressure, T concentration)
            where T : unmanaged, IScalar<T> => eos.ResidualHelmholtz(temperature, [concentration]);

        public double ClosePackedVolume(double temperature, double pressure) => eos.Packing(temperature, [1]);
    }
}
