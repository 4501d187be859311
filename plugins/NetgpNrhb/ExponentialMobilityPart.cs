namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class ExponentialMobilityPart : DiffusionPart
{
    private static readonly Parameter ActivationEnergy = new(
        "activationEnergy",
        ParameterScope.Pair,
        "J/mol",
        "activation energy of the mobility"
    )
    {
        Default = 0,
        Typical = 30000,
    };

    private static readonly Parameter Mobility = new("mobility", ParameterScope.Pair, "cm2/s", "mobility at infinite dilution")
    {
        Typical = 1e-8,
        Positive = true,
        IsIsothermal = true,
        TemperatureLaw = ActivationEnergy,
    };

    private static readonly Parameter Plasticization = new(
        "plasticization",
        ParameterScope.Pair,
        "",
        "plasticization by this gas: the rise in ln(mobility) of every gas, per mass fraction of this one"
    )
    {
        Default = 0,
        WarnsOnDefault = true,
        Typical = 15,
    };

    public override string Id => "exponential-mobility";

    public override string Summary => "mobility that grows exponentially with the mass fractions of the gases";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [Mobility, Plasticization, ActivationEnergy, CommonParameters.ReferenceTemperature];

    public override IDiffusionLaw Bind(ModelContext context)
    {
        double[] Each(Parameter parameter) => [.. context.Gases.Select(gas => context.Value(parameter, gas, context.Polymer))];
        return new Law(Each(Mobility), Each(Plasticization), Each(ActivationEnergy), Each(CommonParameters.ReferenceTemperature));
    }

    /// <summary>Equation 1.105 of Baldanza's thesis, times Arrhenius's factor.</summary>
    private sealed class Law(double[] dilute, double[] plasticization, double[] energy, double[] reference) : IDiffusionLaw
    {
        public void Mobilities(in LocalState state, Span<double> mobilities)
        {
            var exponent = 0.0;
            for (var j = 0; j < dilute.Length; j++)
                exponent += plasticization[j] * state.MassFraction(j);
            for (var i = 0; i < dilute.Length; i++)
                mobilities[i] =
                    dilute[i] * Math.Exp(exponent - energy[i] / PhysicalConstants.R * (1 / state.Temperature - 1 / reference[i]));
        }
    }
}
