namespace PolySorb.NetgpNrhb;

[ExportPart]
public sealed class ExponentialMobilityPart : DiffusionPart
{
    private static readonly Parameter Mobility = new("mobility", ParameterScope.Pair, "cm2/s", "mobility at infinite dilution")
    {
        Typical = 1e-8,
        Positive = true,
    };

    private static readonly Parameter Plasticization = new(
        "plasticization",
        ParameterScope.Pair,
        "",
        "how this gas's mass fraction raises ln of every mobility"
    )
    {
        Default = 0,
        WarnsOnDefault = true,
        Typical = 15,
    };

    public override string Id => "exponential-mobility";

    public override string Summary => "mobility that grows exponentially with the mass fractions of the gases";

    public override IReadOnlyList<Parameter> Parameters { get; } = [Mobility, Plasticization];

    public override IDiffusionLaw Bind(ModelContext context) =>
        new Law(
            [.. context.Gases.Select(gas => context.Value(Mobility, gas, context.Polymer))],
            [.. context.Gases.Select(gas => context.Value(Plasticization, gas, context.Polymer))]
        );

    /// <summary>Equation 1.105 of Baldanza's thesis.</summary>
    private sealed class Law(double[] dilute, double[] plasticization) : IDiffusionLaw
    {
        public void Mobilities(in LocalState state, Span<double> mobilities)
        {
            var exponent = 0.0;
            for (var j = 0; j < dilute.Length; j++)
                exponent += plasticization[j] * state.MassFraction(j);
            for (var i = 0; i < dilute.Length; i++)
                mobilities[i] = dilute[i] * Math.Exp(exponent);
        }
    }
}
