using static PolySorb.ParameterScope;

namespace PolySorb.PcSaft;

/// <summary>Reads the components' sites, and finds the volume and energy of every bond between them.</summary>
internal static class AssociationParameters
{
    /// <summary>The matrix of strengths lies on the stack.</summary>
    private const int MostKindsOfSites = 24;

    private static readonly Parameter DonorSites = new("donorSites", Substance, "", "proton donors in a molecule or repeat unit")
    {
        Default = 0,
        Minimum = 0,
    };
    private static readonly Parameter AcceptorSites =
        DonorSites with { Name = "acceptorSites", Help = "proton acceptors in a molecule or repeat unit" };
    private static readonly Parameter RepeatUnitMass = new("repeatUnitMass", Polymer, "g/mol", "molar mass of the repeat unit")
    {
        Typical = 150,
        Positive = true,
    };
    private static readonly Parameter Volume = new("associationVolume", Substance, "", "kappa, the volume of a bond divided by sigma cubed")
    {
        Typical = 0.03,
        Positive = true,
    };
    private static readonly Parameter Energy = new(
        "associationEnergy",
        Substance,
        "K",
        "bond energy divided by Boltzmann's constant; 0 for induced association"
    )
    {
        Typical = 2000,
        Minimum = 0,
        Plausible = new Interval(0, 8000),
    };
    private static readonly Parameter PairVolume =
        Volume with { Scope = Pair, Help = "kappa of a bond between the two substances; the geometric mean if left out" };
    private static readonly Parameter PairEnergy =
        Energy with { Scope = Pair, Help = "energy of a cross bond, divided by Boltzmann's constant; the mean if left out" };

    public static IReadOnlyList<Parameter> All { get; } =
    [DonorSites, AcceptorSites, RepeatUnitMass, Volume, Energy, PairVolume, PairEnergy];

    /// <summary>Null where nothing bonds.</summary>
    public static Association? Read(ModelContext context, Chain[] chains)
    {
        var components = context.Components;
        RefuseValuesWithoutSites(context);
        var (donors, acceptors) = (Carriers(DonorSites), Carriers(AcceptorSites));
        if (donors.Length + acceptors.Length > MostKindsOfSites)
            throw context.Error(DonorSites, components[0].Name, $"a mixture may have at most {MostKindsOfSites} kinds of bonding sites");

        var bonds = new List<Bond>();
        foreach (var (d, i) in donors.Index())
        {
            foreach (var (a, j) in acceptors.Index())
            {
                if (Between(context, components[i], components[j]) is not var (kappa, energyK))
                    continue;
                var volume = kappa * Math.Pow(chains[i].Sigma * chains[j].Sigma, 1.5) * PcSaftEquation.NumberDensity;
                bonds.Add(new Bond(d, donors.Length + a, volume, energyK));
            }
        }

        return bonds.Count == 0 ? null : new Association([.. Sites(DonorSites, donors), .. Sites(AcceptorSites, acceptors)], [.. bonds]);

        int[] Carriers(Parameter role) => [.. Enumerable.Range(0, components.Count).Where(i => Count(context, role, components[i]) > 0)];

        IEnumerable<Site> Sites(Parameter role, int[] carriers) =>
            carriers.Select(i => new Site(i, Count(context, role, components[i]) / UnitMass(components[i])));

        double UnitMass(Component one) => one.IsPolymer ? context.Value(RepeatUnitMass, one) : one.MolarMass;
    }

    /// <summary>A user's own chain, with no word of sites, was fitted without them. It does not get those of the library's chain.</summary>
    private static bool HasOwnPlainChain(ModelContext context, Component one)
    {
        bool IsStated(Parameter parameter) => context.IsStated(parameter, one.Name);
        return PcSaftPart.ChainParametersOf(one).All(IsStated) && !new[] { DonorSites, AcceptorSites, Volume, Energy }.Any(IsStated);
    }

    /// <summary>The default is not asked for, so that the results list no sites for a substance that has none.</summary>
    private static double Count(ModelContext context, Parameter role, Component one) =>
        context.IsGiven(role, one.Name) && !HasOwnPlainChain(context, one) ? context.Value(role, one) : 0;

    /// <summary>The combining rules, unless the pair has its own values. Null where the energy is zero.</summary>
    private static (double Kappa, double EnergyK)? Between(ModelContext context, Component first, Component second)
    {
        double? OfPair(Parameter parameter) =>
            first != second && context.IsGiven(parameter, ModelContext.KeyOf(first, second))
                ? context.Value(parameter, first, second)
                : null;

        // Induced association (doi:10.1021/jp072640v): a substance that does not bond to itself takes its partner's kappa.
        bool IsInduced(Component one) =>
            !context.IsGiven(Volume, one.Name) && context.IsGiven(Energy, one.Name) && context.Value(Energy, one) == 0;
        double Kappa(Component one, Component partner) => context.Value(Volume, IsInduced(one) ? partner : one);

        var energyK = OfPair(PairEnergy) ?? (context.Value(Energy, first) + context.Value(Energy, second)) / 2;
        return energyK == 0 ? null : (OfPair(PairVolume) ?? Math.Sqrt(Kappa(first, second) * Kappa(second, first)), energyK);
    }

    /// <summary>Sites that are given as 0 switch association off on purpose, so only forgotten ones are refused.</summary>
    private static void RefuseValuesWithoutSites(ModelContext context)
    {
        bool States(Parameter role, Component one) => context.IsGiven(role, one.Name);
        bool Donates(Component one, Component other) => States(DonorSites, one) && States(AcceptorSites, other);
        void Refuse(Parameter volume, Parameter energy, string key, string remedy)
        {
            var given = context.IsGiven(energy, key) ? energy : volume;
            if (context.IsGiven(given, key))
                throw context.Error(given, key, $"{key} has an {given.Name}, but no sites that could bond; {remedy}");
        }

        foreach (var (i, one) in context.Components.Index())
        {
            if (!States(DonorSites, one) && !States(AcceptorSites, one))
                Refuse(Volume, Energy, one.Name, "give its donorSites and acceptorSites");
            foreach (var other in context.Components.Take(i))
            {
                if (!Donates(one, other) && !Donates(other, one))
                    Refuse(PairVolume, PairEnergy, ModelContext.KeyOf(other, one), "give one donorSites and the other acceptorSites");
            }
        }
    }
}
