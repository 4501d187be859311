using static PolySorb.ParameterScope;
using static PolySorb.ScalarMath;

namespace PolySorb.SimhaSomcynsky;

[ExportPart]
public sealed class TaitPart : PolymerVolumePart
{
    private static readonly Parameter A0 = new(
        "a0",
        Polymer,
        "cm3/g",
        "specific volume at zero pressure and 0 °C: v0 = a0 + a1 t + a2 t^2, with t in °C"
    )
    {
        Typical = 0.9,
        Positive = true,
    };
    private static readonly Parameter A1 = new("a1", Polymer, "cm3/(g K)", "the linear term of v0") { Typical = 4e-4 };
    private static readonly Parameter A2 = new("a2", Polymer, "cm3/(g K2)", "the quadratic term of v0") { Default = 0, Typical = 4e-7 };
    private static readonly Parameter B0 =
        new("b0", Polymer, "MPa", "Tait's B at 0 °C: B = b0 exp(-b1 t), with t in °C") { Typical = 250, Positive = true };
    private static readonly Parameter B1 = new("b1", Polymer, "1/K", "how B falls with temperature") { Typical = 4e-3 };

    public override string Id => "tait";

    public override string Summary => "the empirical Tait law, a simple description of melts and glasses (PVT only)";

    public override IReadOnlyList<Parameter> Parameters { get; } = [A0, A1, A2, B0, B1];

    public override IPolymerVolume Bind(ModelContext context)
    {
        double Value(Parameter parameter) => context.Value(parameter, context.Polymer);
        return new Law(Value(A0), Value(A1), Value(A2), Value(B0), Value(B1));
    }

    private sealed class Law(double a0, double a1, double a2, double b0, double b1) : IPolymerVolume
    {
        public T SpecificVolume<T>(T temperature, T pressure)
            where T : unmanaged, IScalar<T>
        {
            var celsius = temperature - 273.15;
            return (a0 + a1 * celsius + a2 * Square(celsius)) * (1 - 0.0894 * Log1P(pressure / (b0 * Exp(-b1 * celsius))));
        }
    }
}
