using System.Runtime.CompilerServices;
using static PolySorb.ScalarMath;

namespace PolySorb.PcSaft;

/// <summary>The donors or the acceptors of one component, in mol/g.</summary>
internal readonly record struct Site(int Component, double PerMass);

/// <summary>A bond between two sites. Its volume is in cm3/mol, and its energy over k in K.</summary>
internal readonly record struct Bond(int Donor, int Acceptor, double Volume, double EnergyK);

/// <summary>Wertheim's association, as in Gross and Sadowski (2002), doi:10.1021/ie010954d.</summary>
[SkipLocalsInit]
internal sealed class Association(Site[] sites, Bond[] bonds)
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public T Helmholtz<T>(T temperature, ReadOnlySpan<T> c, ReadOnlySpan<T> diameters, T zeta2, T zeta3)
        where T : unmanaged, IScalar<T>
    {
        var kinds = sites.Length;
        Span<T> amounts = stackalloc T[kinds],
            strengths = stackalloc T[kinds * kinds];
        for (var k = 0; k < kinds; k++)
            amounts[k] = c[sites[k].Component] * sites[k].PerMass;

        var (perVoid, perTemperature) = (Reciprocal(1 - zeta3), Reciprocal(temperature));
        strengths.Clear();
        foreach (var (donor, acceptor, volume, energyK) in bonds)
        {
            var (di, dj) = (diameters[sites[donor].Component], diameters[sites[acceptor].Component]);
            var t = di * dj / (di + dj) * zeta2 * perVoid;
            var contactValue = (1 + t * (3 + 2 * t)) * perVoid;
            strengths[donor * kinds + acceptor] = strengths[acceptor * kinds + donor] =
                contactValue * volume * (Exp(energyK * perTemperature) - 1);
        }

        return MassAction.Helmholtz<T>(strengths, amounts);
    }
}
