using static PolySorb.CommonParameters;
using static PolySorb.ScalarMath;

namespace PolySorb.Isotherms;

/// <summary>ln a = ln phi + (1 - phi) + chi (1 - phi)^2, with phi the vapour's volume fraction.</summary>
internal sealed class FloryHuggins(ModelContext context, Component vapor)
{
    private static readonly Parameter Chi = new("chi", ParameterScope.Pair, "", "Flory's interaction parameter")
    {
        Typical = 1,
        IsIsothermal = true,
    };

    private readonly double chi = context.Value(Chi, vapor, context.Polymer);
    private readonly double dryDensity = context.FilmDensity() ?? context.Value(DryDensity, context.Polymer);
    private readonly Func<double, double> liquidDensityAt = ReadLiquidDensity(context);

    public static Parameter LiquidDensity { get; } =
        new("liquidDensity", ParameterScope.Gas, "g/cm3", "density of the liquid; if left out, that of the real liquid is used")
        {
            Typical = 0.9,
            Positive = true,
            Plausible = new Interval(0.2, 3.5),
        };

    public static IReadOnlyList<Parameter> Parameters { get; } =
    [Chi, LiquidDensity, VaporIsotherm.VaporPressure, DryDensity, SampleDensity];

    public PolymerPhase Solve(double activity, double temperature, out double concentration)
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
            concentration = phi * liquidDensityAt(temperature);
            return new PolymerPhase((1 - phi) * dryDensity, dryDensity, PolymerState.Rubber);
        }

        throw new NoSolutionException("at this activity the polymer dissolves, or the vapour condenses");
    }

    private static Func<double, double> ReadLiquidDensity(ModelContext context)
    {
        if (!context.IsGiven(LiquidDensity, context.Gases[0].Name) && context.HasReferenceSaturation)
            return temperature => context.ReferenceSaturation(temperature).LiquidDensity;
        var given = context.Value(LiquidDensity, context.Gases[0]);
        return _ => given;
    }
}
