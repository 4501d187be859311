using static PolySorb.CommonParameters;
using static PolySorb.ParameterScope;

namespace PolySorb.Isotherms;

[ExportPart]
public sealed class GabPart : SorptionPart
{
    private static readonly Parameter Monolayer = new("monolayer", Pair, "g/g", "uptake of a full first layer")
    {
        Typical = 0.04,
        Positive = true,
    };
    private static readonly Parameter Guggenheim = new("guggenheim", Pair, "", "C: how much more strongly the first layer binds")
    {
        Typical = 5,
        IsIsothermal = true,
        Positive = true,
    };
    private static readonly Parameter Multilayer = new(
        "multilayer",
        Pair,
        "",
        "k: how strongly further layers bind, compared with the liquid"
    )
    {
        Typical = 0.7,
        Positive = true,
    };

    public override string Id => "gab";

    public override string Summary => "the multilayer isotherm of Guggenheim, Anderson and de Boer, for one vapour";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [Monolayer, Guggenheim, Multilayer, VaporIsotherm.VaporPressure, DryDensity, SampleDensity];

    public override SorptionModel Bind(ModelContext context) => new Model(context, this);

    private sealed class Model(ModelContext context, Part part) : VaporIsotherm(context, part)
    {
        private readonly double monolayer = context.Value(Monolayer, VaporOf(context, part), context.Polymer);
        private readonly double c = context.Value(Guggenheim, context.Gases[0], context.Polymer),
            k = context.Value(Multilayer, context.Gases[0], context.Polymer);
        private readonly double? density = context.FilmDensity();

        public override SorptionBasis Basis => density is null ? SorptionBasis.Mass : SorptionBasis.MassAndVolume;

        protected override PolymerPhase Solve(double activity, double temperature, out double concentration)
        {
            var x = k * activity;
            if (x >= 1)
                throw new NoSolutionException("the layers grow without limit: multilayer times the activity reaches 1");
            concentration = (density ?? 1) * monolayer * c * x / ((1 - x) * (1 - x + c * x));
            return new PolymerPhase(density ?? 1, density ?? 1);
        }
    }
}
