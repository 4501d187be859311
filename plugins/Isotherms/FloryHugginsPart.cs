using static PolySorb.CommonParameters;
using static PolySorb.ScalarMath;

namespace PolySorb.Isotherms;

[ExportPart]
public sealed class FloryHugginsPart : SorptionPart
{
    private static readonly Parameter Chi = new("chi", ParameterScope.Pair, "", "Flory's interaction parameter") { Typical = 1 };
    private static readonly Parameter LiquidDensity = new("liquidDensity", ParameterScope.Gas, "g/cm3", "density of the vapour as a liquid")
    {
        Typical = 0.9,
        Positive = true,
    };

    public override string Id => "flory-huggins";

    public override string Summary => "one vapour in a rubber, with volumes that add";

    public override IReadOnlyList<Parameter> Parameters { get; } = [Chi, LiquidDensity, VaporIsotherm.VaporPressure, DryDensity];

    public override SorptionModel Bind(ModelContext context) => new Model(context, this);

    /// <summary>ln a = ln phi + (1 - phi) + chi (1 - phi)^2, with phi the vapour's volume fraction.</summary>
    private sealed class Model(ModelContext context, Part part) : VaporIsotherm(context, part)
    {
        private readonly double chi = context.Value(Chi, VaporOf(context, part), context.Polymer);
        private readonly double liquidDensity = context.Value(LiquidDensity, context.Gases[0]),
            dryDensity = context.Value(DryDensity, context.Polymer);

        protected override PolymerPhase Solve(double activity, out double concentration)
        {
            // Newton's method in ln phi climbs the branch that starts in the dry polymer.
            var phi = 1e-6 * Math.Min(activity, 1);
            for (var iteration = 0; iteration < 200 && phi < 1 - 1e-5; iteration++)
            {
                var dual = new SecondOrderDual(phi, phi, 0);
                var lnActivity = Log(dual) + (1 - dual) + chi * Square(1 - dual);
                if (!(lnActivity.First > 0))
                    break;
                var step = (Math.Log(activity) - lnActivity.Value) / lnActivity.First;
                phi = Math.Min(phi * Math.Exp(step), phi + (1 - phi) / 4);
                if (Math.Abs(step) > 1e-9)
                    continue;
                concentration = phi * liquidDensity;
                return new PolymerPhase((1 - phi) * dryDensity, dryDensity, PolymerState.Rubber);
            }

            throw new NoSolutionException("at this activity the polymer dissolves, or the vapour condenses");
        }
    }
}
