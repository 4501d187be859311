using PolySorb;

namespace MyPlugin;

[ExportPart]
public sealed class MyPluginPart : DiffusionPart
{
    private static readonly Parameter Mobility = new("mobility", ParameterScope.Pair, "cm2/s", "in the dry polymer")
    {
        Typical = 1e-8,
        Positive = true,
    };
    private static readonly Parameter Gain = new("gain", ParameterScope.Pair, "", "relative rise of the mobility per g/g of gas")
    {
        Default = 0,
        Typical = 30,
    };

    public override string Id => "my-plugin";
    public override string Summary => "a mobility that is linear in the gas's own uptake";
    public override IReadOnlyList<Parameter> Parameters => [Mobility, Gain];

    public override IDiffusionLaw Bind(ModelContext context) =>
        new LinearLaw([
            .. context.Gases.Select(gas => (context.Value(Mobility, gas, context.Polymer), context.Value(Gain, gas, context.Polymer))),
        ]);
}

public sealed class LinearLaw((double Mobility, double Gain)[] gases) : IDiffusionLaw
{
    public void Mobilities(in LocalState state, Span<double> mobilities)
    {
        for (var i = 0; i < gases.Length; i++)
            mobilities[i] = gases[i].Mobility * (1 + gases[i].Gain * state.Uptake(i));
    }
}
