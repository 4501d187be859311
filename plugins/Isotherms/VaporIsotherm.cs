namespace PolySorb.Isotherms;

/// <summary>
/// An isotherm of one vapour's activity: its fugacity over that at saturation. That comes from the model's gas phase
/// if it has one, and else from the vapour's <c>vaporPressure</c> or its reference equation. With none, it takes only activities.
/// </summary>
internal abstract class VaporIsotherm(ModelContext context, Part part) : SorptionModel
{
    private readonly double? vaporPressure =
        !context.HasGasPhase && context.IsGiven(VaporPressure, VaporOf(context, part).Name)
            ? context.Value(VaporPressure, context.Gases[0])
            : null;

    public static Parameter VaporPressure { get; } =
        new("vaporPressure", ParameterScope.Gas, "MPa", "saturation pressure; it replaces the real one if the model has no gas phase")
        {
            Typical = 0.005,
            Positive = true,
            IsIsothermal = true,
        };

    public sealed override bool KnowsPressure => context.HasGasPhase || vaporPressure is not null || context.HasReferenceSaturation;

    public sealed override double? SaturationPressure(double temperature)
    {
        if (context.HasGasPhase)
            return null;
        return vaporPressure ?? (context.HasReferenceSaturation ? context.ReferenceSaturation(temperature).Pressure : 1);
    }

    public sealed override PolymerPhase Solve(in GasContact gas, Span<double> concentrations) =>
        Solve(
            gas.Fugacities[0] / (SaturationPressure(gas.Temperature) ?? context.SaturationFugacity(gas.Temperature)),
            gas.Temperature,
            out concentrations[0]
        );

    protected static Component VaporOf(ModelContext context, Part part) =>
        context.Gases is [var vapor]
            ? vapor
            : throw context.SettingsOf(part).Error($"'{part.Id}' describes exactly one vapour in a polymer");

    protected abstract PolymerPhase Solve(double activity, double temperature, out double concentration);
}
