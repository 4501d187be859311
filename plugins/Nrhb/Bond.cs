namespace PolySorb.Nrhb;

/// <summary>The energy (J/mol) and entropy (J/(mol K)) of forming one kind of hydrogen bond.</summary>
internal readonly record struct Bond(double Energy, double Entropy)
{
    private static readonly Parameter EnergyParameter = new("energy", ParameterScope.Bond, "J/mol", "energy of forming the bond")
    {
        Typical = -12000,
        Maximum = 0,
    };
    private static readonly Parameter EntropyParameter = new("entropy", ParameterScope.Bond, "J/(mol K)", "entropy of forming the bond")
    {
        Typical = -12,
    };

    private static readonly Parameter Combine = new(
        "combine",
        ParameterScope.Bond,
        "",
        "estimates a bond between unlike sites: 'mean' averages the bonds that each forms with its own kind, "
            + "and 'half' takes half of the donor's"
    )
    {
        Kind = ParameterKind.Choice,
        Choices = ["mean", "half"],
    };

    public static IReadOnlyList<Parameter> Parameters { get; } = [EnergyParameter, EntropyParameter, Combine];

    /// <summary>Null where the two sites do not bond.</summary>
    public static Bond? Read(ModelContext context, string donor, string acceptor)
    {
        var key = $"{donor}>{acceptor}";
        if (!context.IsGiven(Combine, key))
        {
            return context.IsGiven(EnergyParameter, key) || context.IsGiven(EntropyParameter, key)
                ? new Bond(context.Value(EnergyParameter, key), context.Value(EntropyParameter, key))
                : null;
        }

        // Baldanza's thesis, equations 1.76 to 1.79.
        var rule = context.Choice(Combine, key);
        var own = SelfBond(donor);
        var other = rule == "mean" ? SelfBond(acceptor) : default;
        var entropy = rule == "mean" ? Math.Pow((Math.Cbrt(own.Entropy) + Math.Cbrt(other.Entropy)) / 2, 3) : own.Entropy / 2;
        return new Bond(Combined(EnergyParameter, (own.Energy + other.Energy) / 2), Combined(EntropyParameter, entropy));

        double Combined(Parameter parameter, double value) =>
            context.Prefers(parameter, Combine, key)
                ? context.Value(parameter, key)
                : context.Derived(parameter, key, value, $"the combining rule '{rule}'");

        Bond SelfBond(string site) =>
            context.IsGiven(EnergyParameter, $"{site}>{site}")
                ? new Bond(context.Value(EnergyParameter, $"{site}>{site}"), context.Value(EntropyParameter, $"{site}>{site}"))
                : throw context.Error(
                    Combine,
                    key,
                    $"the rule '{rule}' needs the self bond {site}>{site}; give its energy and entropy"
                );
    }

    /// <summary>K = exp(-(energy - T entropy) / RT).</summary>
    public T Strength<T>(T temperature)
        where T : unmanaged, IScalar<T> => ScalarMath.Exp((Entropy - Energy / temperature) / PhysicalConstants.R);
}
