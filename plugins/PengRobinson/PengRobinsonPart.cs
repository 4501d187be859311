using System.Runtime.CompilerServices;
using static PolySorb.ParameterScope;
using static PolySorb.PhysicalConstants;
using static PolySorb.ScalarMath;

namespace PolySorb.PengRobinson;

[ExportPart]
public sealed class PengRobinsonPart : EquationOfStatePart
{
    private static readonly Parameter CriticalTemperature = new("criticalTemperature", Gas, "K", "critical temperature")
    {
        Typical = 350,
        Positive = true,
    };
    private static readonly Parameter CriticalPressure = new("criticalPressure", Gas, "MPa", "critical pressure")
    {
        Typical = 4.5,
        Positive = true,
    };
    private static readonly Parameter AcentricFactor = new("acentricFactor", Gas, "", "Pitzer's acentric factor") { Typical = 0.15 };

    public override string Id => "peng-robinson";

    public override string Summary => "the Peng-Robinson equation of state for gases, mainly used as a model's gasPhase";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [CriticalTemperature, CriticalPressure, AcentricFactor, .. BinaryInteractions.Parameters];

    public override IEquationOfState Bind(ModelContext context)
    {
        if (context.Components is [.., { IsPolymer: true }])
            throw context.SettingsOf(this).Error("'peng-robinson' describes gases, not polymers; put it in the model's \"gasPhase\" slot");
        var molecules = context.Gases.Select(gas => new Molecule(
            gas.MolarMass,
            context.Value(CriticalTemperature, gas),
            context.Value(CriticalPressure, gas),
            context.Value(AcentricFactor, gas)
        ));
        return new Equation([.. molecules], new BinaryInteractions(context));
    }

    private sealed class Molecule(double molarMass, double criticalTemperature, double criticalPressure, double acentricFactor)
    {
        private readonly double kappa = 0.37464 + 1.54226 * acentricFactor - 0.26992 * acentricFactor * acentricFactor;
        private readonly double criticalRootA = R * criticalTemperature * Math.Sqrt(0.4572355289213822 / criticalPressure);

        public double MolarMass => molarMass;

        public double B { get; } = 0.07779607390388846 * R * criticalTemperature / criticalPressure;

        public T RootA<T>(T temperature)
            where T : unmanaged, IScalar<T> => criticalRootA * (1 + kappa * (1 - Sqrt(temperature / criticalTemperature)));
    }

    /// <summary>Peng and Robinson (1976), with van der Waals's mixing rules.</summary>
    private sealed class Equation(Molecule[] molecules, BinaryInteractions kij) : IEquationOfState
    {
        private const double Root2 = 1.4142135623730951;

        [MethodImpl(MethodImplOptions.NoInlining)]
        public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
            where T : unmanaged, IScalar<T>
        {
            Span<T> rootA = stackalloc T[molecules.Length];
            T moles = 0,
                a = 0,
                b = 0;
            for (var i = 0; i < molecules.Length; i++)
            {
                var n = concentrations[i] / molecules[i].MolarMass;
                moles += n;
                b += n * molecules[i].B;
                rootA[i] = n * molecules[i].RootA(temperature);
                for (var j = 0; j <= i; j++)
                    a += (i == j ? 1 : 2) * rootA[i] * rootA[j] * (1 - kij.At(i, j, temperature));
            }

            return -moles * Log1P(-b) - a / (2 * Root2 * R * temperature * b) * (Log1P((1 + Root2) * b) - Log1P((1 - Root2) * b));
        }

        public double Packing(double temperature, ReadOnlySpan<double> concentrations)
        {
            var b = 0.0;
            for (var i = 0; i < molecules.Length; i++)
                b += concentrations[i] / molecules[i].MolarMass * molecules[i].B;
            return b;
        }
    }
}
