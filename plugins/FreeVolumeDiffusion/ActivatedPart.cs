namespace PolySorb.FreeVolumeDiffusion;

[ExportPart]
public sealed class ActivatedPart : DiffusionPart
{
    private static readonly Parameter Alpha = new("alpha", ParameterScope.Pair, "", "how the gas's uptake lowers its activation energy")
    {
        Default = 0,
        Typical = 2,
    };

    public override string Id => "activated";

    public override string Summary => "diffusion by jumps, with an activation energy that falls as the uptake rises";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. Arrhenius.Parameters, Alpha];

    public override IDiffusionLaw Bind(ModelContext context) =>
        new Law(Arrhenius.Read(context), [.. context.Gases.Select(gas => context.Value(Alpha, gas, context.Polymer))]);

    /// <summary>Equation 3.17 of Baldanza's thesis.</summary>
    private sealed class Law(Arrhenius[] jumps, double[] alpha) : IDiffusionLaw
    {
        public void Mobilities(in LocalState state, Span<double> mobilities)
        {
            for (var i = 0; i < jumps.Length; i++)
            {
                var energy = jumps[i].ActivationEnergy * (1 - alpha[i] * state.Uptake(i));
                mobilities[i] = jumps[i].D0 * Math.Exp(-energy / (PhysicalConstants.R * state.Temperature));
            }
        }
    }
}
