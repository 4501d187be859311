using static PolySorb.FreeVolumeDiffusion.HoleVolumePart;
using static PolySorb.ScalarMath;

namespace PolySorb.FreeVolumeDiffusion;

/// <summary>
/// Ind. Eng. Chem. Res. 31 (1992), no. 3. F1, F2 and F3 are the shares of the hole volume: dissolved gas, polymer, and gas in excess holes.
/// </summary>
internal sealed class HoleVolumeModel(ModelContext context, Component gas, Component polymer) : SorptionModel
{
    private readonly double molarMass = gas.MolarMass,
        repeatUnitMass = context.Value(RepeatUnitMass, polymer);
    private readonly double gasHoles = context.Value(HoleExpansion, gas),
        polymerHoles = context.Value(HoleExpansion, polymer);
    private readonly double occupied = context.Value(OccupiedVolume, polymer),
        interstitial = context.Value(InterstitialExpansion, polymer);
    private readonly double criticalPressure = context.Value(CriticalPressure, gas),
        criticalTemperature = context.Value(CriticalTemperature, gas);
    private readonly double slope = context.Value(VaporPressureSlope, gas),
        crystallinity = context.Value(CommonParameters.Crystallinity, polymer);
    private readonly double eta = context.Value(Eta, gas, polymer),
        chi12 = context.Value(Chi12, gas, polymer),
        chi32 = context.Value(Chi32, gas, polymer);

    public override double? SaturationPressure(double temperature) =>
        criticalPressure * Math.Exp(-slope * (1 / temperature - 1 / criticalTemperature));

    public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
    {
        var activity = gas.Fugacities[0] / SaturationPressure(gas.Temperature)!.Value;
        var f1 = DissolvedShare(activity);
        var (f2, f3) = Shares<Real>(f1, activity);

        var (h1, h2) = (gasHoles * gas.Temperature, polymerHoles * gas.Temperature);
        var (dissolved, inExcessHoles) = (f1 / f2.Value * h2 / h1, f3.Value / f2.Value * h2 / h1);
        var volume = occupied + (1 + eta) * h2 + interstitial * gas.Temperature;
        var gasMass = molarMass * (dissolved + inExcessHoles);
        concentrations[0] = gasMass / volume;
        return new PolymerPhase(repeatUnitMass / volume, DryDensity: repeatUnitMass / volume)
        {
            Crystallinity = crystallinity,
            HoleFreeVolume = (dissolved * h1 + (1 + eta) * h2) / (repeatUnitMass + gasMass),
        };
    }

    private (T F2, T F3) Shares<T>(T f1, double activity)
        where T : unmanaged, IScalar<T>
    {
        var f2 = (1 - f1) / (1 + eta);
        var b = activity * Exp(-chi32 * f2);
        return (f2, eta * f2 * b / (1 + b));
    }

    /// <summary>Newton's method in ln F1, from the dilute side.</summary>
    private double DissolvedShare(double activity)
    {
        var f1 = 1e-6 * Math.Min(activity, 1);
        for (var iteration = 0; iteration < 200; iteration++)
        {
            var share = new SecondOrderDual(f1, f1, 0);
            var (f2, f3) = Shares(share, activity);
            var lnActivity = Log(share) + f2 * (1 + chi12 * (1 - share) - chi32 * f3);
            if (!(lnActivity.First > 0))
                break;
            var step = (Math.Log(activity) - lnActivity.Value) / lnActivity.First;
            f1 = Math.Min(f1 * Math.Exp(step), f1 + (1 - f1) / 4);
            if (Math.Abs(step) < 1e-9)
                return f1;
        }

        throw new NoSolutionException("the gas is at or near its vapour pressure, where the hole-volume model has no stable state");
    }
}
