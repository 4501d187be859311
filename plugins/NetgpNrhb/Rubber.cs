namespace PolySorb.NetgpNrhb;

/// <summary>A polymer whose volume is at equilibrium.</summary>
internal sealed class Rubber(PolymerPhaseSolver solver)
{
    public PolymerPhase Sorb(in GasContact gas, Span<double> concentrations) =>
        new(
            solver.AtPressure(gas.Temperature, gas.Pressure, gas.Fugacities, concentrations),
            DryDensity: solver.PureDensity(gas.Temperature, PhysicalConstants.AtmosphereMPa),
            PolymerState.Rubber
        );
}
