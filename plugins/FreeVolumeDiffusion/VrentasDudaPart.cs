using static PolySorb.ParameterScope;

namespace PolySorb.FreeVolumeDiffusion;

[ExportPart]
public sealed class VrentasDudaPart : DiffusionPart
{
    private static readonly Parameter JumpVolume = new("jumpVolume", Substance, "cm3/g", "hole volume that a jump needs")
    {
        Typical = 0.8,
        Positive = true,
    };
    private static readonly Parameter JumpRatio = new("jumpRatio", Pair, "", "ratio of the gas's jumping unit to the polymer's")
    {
        Typical = 0.5,
        Positive = true,
    };
    private static readonly Parameter Overlap = new("overlap", Pair, "", "overlap factor of the free volume")
    {
        Default = 1,
        Positive = true,
    };

    private static readonly Parameter K1 = new(
        "k1",
        Substance,
        "cm3/(g K)",
        "free-volume constant K1; used if the sorption model has no hole volume"
    )
    {
        Typical = 1.5e-3,
        PolymerTypical = 6e-4,
        Positive = true,
    };

    private static readonly Parameter K2MinusTg = new(
        "k2MinusTg",
        Substance,
        "K",
        "free-volume constant K2 - Tg; used if the sorption model has no hole volume"
    )
    {
        Typical = -80,
        PolymerTypical = -300,
    };

    public override string Id => "vrentas-duda";

    public override string Summary => "free-volume diffusion, with the hole volume of the sorption model or from K1 and K2";

    public override IReadOnlyList<Parameter> Parameters { get; } = [.. Arrhenius.Parameters, Overlap, JumpRatio, JumpVolume, K1, K2MinusTg];

    public override IDiffusionLaw Bind(ModelContext context) => new Law(context);

    /// <summary>For several gases, each other gas's jump volume counts by the ratio of the two jumping units.</summary>
    private sealed class Law(ModelContext context) : IDiffusionLaw
    {
        private readonly Arrhenius[] jumps = Arrhenius.Read(context);
        private readonly double[] volumes = [.. context.Components.Select(one => context.Value(JumpVolume, one))];
        private readonly double[] ratios = [.. context.Gases.Select(gas => context.Value(JumpRatio, gas, context.Polymer))];
        private readonly double[] overlaps = [.. context.Gases.Select(gas => context.Value(Overlap, gas, context.Polymer))];

        private readonly (double K1, double K2MinusTg)[]? classic = context.Components.Any(one => context.IsGiven(K1, one.Name))
            ? [.. context.Components.Select(one => (context.Value(K1, one), context.Value(K2MinusTg, one)))]
            : null;

        public void Mobilities(in LocalState state, Span<double> mobilities)
        {
            var holeVolume = state.Phase.HoleFreeVolume ?? ClassicHoleVolume(state);
            if (holeVolume <= 0)
                throw new NoSolutionException("K1 and K2 - Tg leave no hole free volume at this temperature and composition");

            var needed = state.Phase.PolymerConcentration / state.Density * volumes[^1];
            for (var j = 0; j < jumps.Length; j++)
                needed += state.MassFraction(j) * volumes[j] / ratios[j];
            for (var i = 0; i < jumps.Length; i++)
            {
                var ofEnergy = jumps[i].ActivationEnergy / (PhysicalConstants.R * state.Temperature);
                var ofVolume = overlaps[i] * ratios[i] * needed / holeVolume;
                mobilities[i] = jumps[i].D0 * Math.Exp(-ofEnergy - ofVolume);
            }
        }

        private double ClassicHoleVolume(in LocalState state)
        {
            if (classic is null)
                throw context.Error(
                    K1,
                    context.Polymer.Name,
                    "this sorption model has no hole volume, so 'vrentas-duda' needs k1 and k2MinusTg of the polymer and of each gas"
                );
            var volume = state.Phase.PolymerConcentration / state.Density * classic[^1].K1 * (classic[^1].K2MinusTg + state.Temperature);
            for (var i = 0; i < jumps.Length; i++)
                volume += state.MassFraction(i) * classic[i].K1 * (classic[i].K2MinusTg + state.Temperature);
            return volume;
        }
    }
}
