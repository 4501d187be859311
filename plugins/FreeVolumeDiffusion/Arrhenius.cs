namespace PolySorb.FreeVolumeDiffusion;

/// <summary>The prefactor (cm2/s) and activation energy (J/mol) that both laws of this plugin share.</summary>
internal readonly record struct Arrhenius(double D0, double ActivationEnergy)
{
    private static readonly Parameter D0Parameter = new("d0", ParameterScope.Pair, "cm2/s", "prefactor of the mobility")
    {
        Typical = 1e-2,
        Positive = true,
    };
    private static readonly Parameter EnergyParameter = new("activationEnergy", ParameterScope.Pair, "J/mol", "activation energy of a jump")
    {
        Typical = 30000,
    };

    public static IReadOnlyList<Parameter> Parameters { get; } = [D0Parameter, EnergyParameter];

    public static Arrhenius[] Read(ModelContext context) =>
        [
            .. context.Gases.Select(gas => new Arrhenius(
                context.Value(D0Parameter, gas, context.Polymer),
                context.Value(EnergyParameter, gas, context.Polymer)
            )),
        ];
}
