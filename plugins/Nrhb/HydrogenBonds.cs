using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static PolySorb.ParameterScope;
using static PolySorb.ScalarMath;

namespace PolySorb.Nrhb;

/// <summary>Veytsman's statistics of bonds between donor and acceptor sites. Amounts are per lattice site.</summary>
[SkipLocalsInit]
internal sealed class HydrogenBonds
{
    private const int MostKindsOfSites = 24;

    private static readonly Parameter Donors = new("donors", Substance, "", "proton donors in a molecule or repeat unit, as {\"OH\": 1}")
    {
        Kind = ParameterKind.Counts,
    };

    private static readonly Parameter Acceptors = new(
        "acceptors",
        Substance,
        "",
        "proton acceptors in a molecule or repeat unit, as {\"O\": 2}"
    )
    {
        Kind = ParameterKind.Counts,
    };

    private static readonly Parameter RepeatUnitMass = new("repeatUnitMass", Polymer, "g/mol", "molar mass of the repeat unit")
    {
        Typical = 150,
        Positive = true,
    };

    private readonly (int Donor, int Acceptor, Bond Bond)[] bonds;

    /// <summary>For each kind of site that has a partner, and each component: sites per lattice site at 1 g/cm3.</summary>
    private readonly double[][] sitesPerConcentration;

    public HydrogenBonds(ModelContext context)
    {
        var components = context.Components;
        IEnumerable<string> Kinds(Parameter role) =>
            components.SelectMany(one => context.Counts(role, one.Name).Keys).Distinct(StringComparer.OrdinalIgnoreCase);

        var sites = new List<(Parameter Role, string Kind)>();
        int IndexOf(Parameter role, string kind)
        {
            if (!sites.Contains((role, kind)))
                sites.Add((role, kind));
            return sites.IndexOf((role, kind));
        }

        var found = new List<(int Donor, int Acceptor, Bond Bond)>();
        foreach (var donor in Kinds(Donors))
        {
            foreach (var acceptor in Kinds(Acceptors))
            {
                if (Bond.Read(context, donor, acceptor) is { } bond)
                    found.Add((IndexOf(Donors, donor), IndexOf(Acceptors, acceptor), bond));
            }
        }
        bonds = [.. found];
        if (sites.Count > MostKindsOfSites)
            throw context.Error(Donors, components[0].Name, $"a mixture may have at most {MostKindsOfSites} kinds of bonding sites");

        double PerConcentration(Component one, double count) =>
            count == 0 ? 0 : count * Lattice.SiteVolume / (one.IsPolymer ? context.Value(RepeatUnitMass, one) : one.MolarMass);
        sitesPerConcentration =
        [
            .. sites.Select(site =>
                components.Select(one => PerConcentration(one, context.Counts(site.Role, one.Name).GetValueOrDefault(site.Kind))).ToArray()
            ),
        ];
    }

    public static IReadOnlyList<Parameter> Parameters { get; } = [Donors, Acceptors, RepeatUnitMass, .. Bond.Parameters];

    /// <summary>The bonds' share of a v*, in the form that is stationary in the free fractions X.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Helmholtz<T>(T temperature, ReadOnlySpan<T> c)
        where T : unmanaged, IScalar<T> => bonds.Length == 0 ? 0 : HelmholtzOfBonds(temperature, c);

    /// <summary>The bonds' share of the configurational entropy over R.</summary>
    public double Entropy(double temperature, ReadOnlySpan<double> c)
    {
        var kinds = sitesPerConcentration.Length;
        Span<Real> sites = stackalloc Real[kinds],
            free = stackalloc Real[kinds],
            counts = stackalloc Real[bonds.Length];
        Solve(temperature, MemoryMarshal.Cast<double, Real>(c), sites, free, counts);

        var entropy = 0.0;
        for (var k = 0; k < kinds; k++)
            entropy -= sites[k].Value * Math.Log(free[k].Value);
        for (var b = 0; b < bonds.Length; b++)
            entropy -= counts[b].Value * (1 - bonds[b].Bond.Energy / (PhysicalConstants.R * temperature));
        return entropy;
    }

    /// <summary>For each kind of site: how many there are, the fraction that is free, and how many are in bonds.</summary>
    public IReadOnlyList<(double Sites, double FreeFraction, double Bonded)> Census(double temperature, ReadOnlySpan<double> c)
    {
        Real[] sites = new Real[sitesPerConcentration.Length],
            free = new Real[sites.Length],
            counts = new Real[bonds.Length];
        Solve<Real>(temperature, MemoryMarshal.Cast<double, Real>(c), sites, free, counts);
        double Bonded(int kind) => counts.Where((_, b) => bonds[b].Donor == kind || bonds[b].Acceptor == kind).Sum(count => count.Value);
        return [.. sites.Select((amount, kind) => (amount.Value, free[kind].Value, Bonded(kind)))];
    }

    private T HelmholtzOfBonds<T>(T temperature, ReadOnlySpan<T> c)
        where T : unmanaged, IScalar<T>
    {
        var kinds = sitesPerConcentration.Length;
        Span<T> sites = stackalloc T[kinds],
            free = stackalloc T[kinds],
            counts = stackalloc T[bonds.Length];
        Solve(temperature, c, sites, free, counts);

        T helmholtz = 0;
        for (var k = 0; k < kinds; k++)
            helmholtz += sites[k] * (Log(free[k]) + (1 - free[k]));
        foreach (var count in counts)
            helmholtz -= count;
        return helmholtz;
    }

    /// <summary>The sites of each kind, their free fractions, and the bonds of each kind: B = K D X A Y.</summary>
    private void Solve<T>(T temperature, ReadOnlySpan<T> c, Span<T> sites, Span<T> free, Span<T> counts)
        where T : unmanaged, IScalar<T>
    {
        var kinds = sites.Length;
        Span<T> strengths = stackalloc T[kinds * kinds];
        strengths.Clear();
        foreach (var (d, a, bond) in bonds)
            strengths[d * kinds + a] = strengths[a * kinds + d] = bond.Strength(temperature);
        for (var k = 0; k < kinds; k++)
        {
            sites[k] = 0;
            for (var i = 0; i < c.Length; i++)
                sites[k] += c[i] * sitesPerConcentration[k][i];
        }

        MassAction.SolveStationary(vacancy: 1, strengths, sites, free);
        for (var b = 0; b < bonds.Length; b++)
        {
            var (d, a, _) = bonds[b];
            counts[b] = strengths[d * kinds + a] * (sites[d] * free[d]) * (sites[a] * free[a]);
        }
    }
}
