using System.Runtime.CompilerServices;
using static PolySorb.ParameterScope;

namespace PolySorb.Nrhb;

/// <summary>How one substance fills the lattice and attracts its like.</summary>
internal readonly record struct Segment(double EpsilonH, double EpsilonS, double Vsp0, double Vsp1)
{
    private static readonly Parameter EpsilonHParameter = new("epsilonH", Substance, "J/mol", "mean-field energy of a segment at 298.15 K")
    {
        Typical = 4000,
        PolymerTypical = 6000,
        Positive = true,
    };

    private static readonly Parameter EpsilonSParameter = new(
        "epsilonS",
        Substance,
        "J/(mol K)",
        "change of a segment's mean-field energy with temperature"
    )
    {
        Typical = 1,
        PolymerTypical = 3,
    };

    private static readonly Parameter Vsp0Parameter = new("vsp0", Substance, "cm3/g", "close-packed specific volume at 298.15 K")
    {
        Typical = 1.1,
        PolymerTypical = 0.8,
        Positive = true,
    };

    private static readonly Parameter Vsp1Parameter = new(
        "vsp1",
        Substance,
        "cm3/(g K)",
        "change of the close-packed specific volume with temperature"
    )
    {
        Default = 0.150e-3,
        Typical = 0.15e-3,
    };

    public static IReadOnlyList<Parameter> Parameters { get; } = [EpsilonHParameter, EpsilonSParameter, Vsp0Parameter, Vsp1Parameter];

    public static Segment[] Read(ModelContext context) =>
        Array.ConvertAll<Component, Segment>([.. context.Components], one => new Segment(
            context.Value(EpsilonHParameter, one),
            context.Value(EpsilonSParameter, one),
            context.Value(Vsp0Parameter, one),
            context.Value(Vsp1Parameter, one)
        ));

    /// <summary>vsp, in cm3/g.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T SpecificVolume<T>(T temperature)
        where T : unmanaged, IScalar<T> => Vsp0 + Vsp1 * (temperature - Lattice.ReferenceTemperature);

    /// <summary>e: the energy of one contact between like segments, over RT.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ContactEnergy<T>(T temperature)
        where T : unmanaged, IScalar<T> =>
        2 / (Lattice.Z * PhysicalConstants.R) * ((EpsilonH - EpsilonS * Lattice.ReferenceTemperature) / temperature + EpsilonS);
}
