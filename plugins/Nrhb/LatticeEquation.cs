using System.Runtime.CompilerServices;

namespace PolySorb.Nrhb;

/// <summary>What NRHB and LFHB share: a lattice term, the bond term, and the pressure correction of a pure polymer's volume.</summary>
/// <param name="segments">Of each component.</param>
/// <param name="bonds">The hydrogen bonds.</param>
internal abstract class LatticeEquation(Segment[] segments, HydrogenBonds bonds) : IEquationOfState
{
    public static Parameter VspPressure { get; } =
        new(
            "vspPressure",
            ParameterScope.Substance,
            "cm3/(g MPa)",
            "change of a polymer's vsp with pressure; used only for the volume of the pure polymer (PVT)"
        )
        {
            Default = 0,
            PolymerDefault = -0.135e-3,
            Typical = -0.1e-3,
        };

    public HydrogenBonds Bonds => bonds;

    protected Segment[] Segments => segments;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
        where T : unmanaged, IScalar<T>
    {
        Span<T> occupied = stackalloc T[concentrations.Length];
        for (var i = 0; i < occupied.Length; i++)
            occupied[i] = concentrations[i] * segments[i].SpecificVolume(temperature);
        return (LatticeTerm<T>(temperature, occupied) + bonds.Helmholtz(temperature, concentrations)) / Lattice.SiteVolume;
    }

    public double Packing(double temperature, ReadOnlySpan<double> concentrations)
    {
        var rho = 0.0;
        for (var i = 0; i < segments.Length; i++)
            rho += concentrations[i] * segments[i].SpecificVolume<Real>(temperature).Value;
        return rho;
    }

    public IDilatometry ForDilatometry(ModelContext context) => new Dilatometry(this, context.Value(VspPressure, context.Polymer));

    /// <summary>a v* without the bonds, given the share of the lattice that each component occupies.</summary>
    protected abstract T LatticeTerm<T>(T temperature, ReadOnlySpan<T> occupied)
        where T : unmanaged, IScalar<T>;

    private sealed class Dilatometry(LatticeEquation polymer, double vspPressure) : IDilatometry
    {
        public T ResidualHelmholtz<T>(T temperature, T pressure, T concentration)
            where T : unmanaged, IScalar<T> =>
            (
                polymer.LatticeTerm(temperature, [concentration * Vsp(temperature, pressure)])
                + polymer.Bonds.Helmholtz(temperature, [concentration])
            ) / Lattice.SiteVolume;

        public double ClosePackedVolume(double temperature, double pressure) => Vsp<Real>(temperature, pressure).Value;

        private T Vsp<T>(T temperature, T pressure)
            where T : unmanaged, IScalar<T> => polymer.Segments[0].SpecificVolume(temperature) + vspPressure * pressure;
    }
}
