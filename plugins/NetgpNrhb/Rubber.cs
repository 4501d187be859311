namespace PolySorb.NetgpNrhb;

/// <summary>A polymer whose volume is at equilibrium.</summary>
internal sealed class Rubber(PolymerPhaseSolver solver)
{
    public double DryDensity(double temperature) => solver.PureDensity(temperature, PhysicalConstants.AtmosphereMPa);

    public PolymerPhase Sorb(in GasContact gas, Span<double> concentrations) =>
        new(
            solver.AtPressure(gas.Temperature, gas.Pressure, gas.Fugacities, concentrations),
            DryDensity(gas.Temperature),
            PolymerState.Rubber
        );

    /// <summary>
    /// Its Tg (K) and polymer concentration under these partial pressures. At the transition a glass is this phase, and gas
    /// that only fills a glass's holes does not soften it, so it is this phase's uptake that counts.
    /// </summary>
    public (double Tg, double PolymerConcentration) Softened(
        SofteningEstimate estimate,
        double temperature,
        ReadOnlySpan<double> partialPressures
    )
    {
        var pressure = 0.0;
        foreach (var partial in partialPressures)
            pressure += partial;
        if (pressure == 0)
            return (estimate.Dry, solver.PureDensity(temperature, 0));
        Span<double> fugacities = stackalloc double[partialPressures.Length];
        Span<double> atLeastTraces = stackalloc double[partialPressures.Length];
        for (var i = 0; i < fugacities.Length; i++)
            atLeastTraces[i] = Math.Max(partialPressures[i], 1e-30);
        solver.GasFugacities(temperature, atLeastTraces, fugacities);
        var concentrations = new double[fugacities.Length];
        try
        {
            var polymer = solver.AtPressure(temperature, pressure, fugacities, concentrations);
            return (estimate.With(concentrations, polymer), polymer);
        }
        catch (NoSolutionException)
        {
            // The polymer would dissolve.
            return (0, 0);
        }
    }
}
