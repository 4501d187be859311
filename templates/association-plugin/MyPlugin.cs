using PolySorb;
using static PolySorb.ParameterScope;
using static PolySorb.ScalarMath;

namespace MyPlugin;

[ExportPart]
public sealed class MyPluginPart : EquationOfStatePart
{
    private static readonly Parameter A = new("a", Gas, "J cm3/mol2", "attraction") { Typical = 4e5, Positive = true };
    private static readonly Parameter B = new("b", Gas, "cm3/mol", "excluded volume") { Typical = 30, Positive = true };
    private static readonly Parameter Energy = new("bondEnergy", Gas, "J/mol", "depth of a bond") { Typical = 2e4, Positive = true };
    private static readonly Parameter Volume = new("bondVolume", Gas, "cm3/mol", "reach of a bond") { Typical = 0.5, Positive = true };

    public override string Id => "my-plugin";
    public override string Summary => "one van der Waals fluid whose molecules have a donor site and an acceptor site";
    public override IReadOnlyList<Parameter> Parameters => [A, B, Energy, Volume];

    public override IEquationOfState Bind(ModelContext context)
    {
        if (context.Components is not [{ IsPolymer: false } gas])
            throw context.Model.Error($"'{Id}' describes one gas or liquid");
        double Of(Parameter parameter) => context.Value(parameter, gas);
        return new AssociatingFluid(gas.MolarMass, Of(A), Of(B), Of(Energy), Of(Volume));
    }
}

public sealed class AssociatingFluid(double molarMass, double a, double b, double bondEnergy, double bondVolume) : IEquationOfState
{
    private static readonly FreeFraction Equation = new();

    public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> c)
        where T : unmanaged, IScalar<T>
    {
        var n = c[0] / molarMass;
        var rt = PhysicalConstants.R * temperature;
        var strength = bondVolume * (Exp(bondEnergy / rt) - 1);

        // The fraction of free sites depends on temperature and concentration. Implicit.Solve keeps those derivatives.
        var free = Implicit.Solve<T>(Equation, [n * strength], low: 0, high: 1);
        return -n * Log1P(-b * n) - a * n * n / rt + 2 * n * (Log(free) - free / 2 + 0.5);
    }

    public double Packing(double temperature, ReadOnlySpan<double> c) => b * c[0] / molarMass;

    // The law of mass action: X (1 + n K X) = 1.
    private sealed class FreeFraction : IImplicitEquation
    {
        public T Residual<T>(T x, ReadOnlySpan<T> inputs)
            where T : unmanaged, IScalar<T> => x * (1 + inputs[0] * x) - 1;
    }
}
