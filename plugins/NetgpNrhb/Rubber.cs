namespace PolySorb.NetgpNrhb;

/// <summary>A polymer whose volume is at equilibrium, under the gas's pressure and a further one in MPa.</summary>
internal sealed class Rubber(PolymerPhaseSolver solver, double constraint = 0)
{
    public static Parameter ConstraintPressure { get; } =
        new("constraintPressure", ParameterScope.Polymer, "MPa", "extra pressure of the crystals on a rubbery amorphous phase")
        {
            Default = 0,
            Typical = 20,
            Minimum = 0,
            Plausible = new Interval(0, 300),
        };

    public static Rubber Read(ModelContext context) => new(context.PhaseSolver, context.Value(ConstraintPressure, context.Polymer));

    public double DryDensity(double temperature) => solver.PureDensity(temperature, PhysicalConstants.AtmosphereMPa + constraint);

    public PolymerPhase Sorb(in GasContact gas, Span<double> concentrations) =>
        new(
            solver.AtPressure(gas.Temperature, gas.Pressure + constraint, gas.Fugacities, concentrations),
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
        var concentrations = new double[partialPressures.Length];
        var polymer = PolymerConcentration(temperature, partialPressures, concentrations);
        return (polymer > 0 ? estimate.With(concentrations, polymer) : 0, polymer);
    }

    /// <summary>Under these partial pressures, and 0 where it would dissolve. It fills in the gases' concentrations.</summary>
    public double PolymerConcentration(double temperature, ReadOnlySpan<double> partialPressures, Span<double> concentrations)
    {
        var pressure = 0.0;
        foreach (var partial in partialPressures)
            pressure += partial;
        if (pressure == 0)
            return solver.PureDensity(temperature, constraint);
        Span<double> fugacities = stackalloc double[partialPressures.Length];
        Span<double> atLeastTraces = stackalloc double[partialPressures.Length];
        for (var i = 0; i < fugacities.Length; i++)
            atLeastTraces[i] = Math.Max(partialPressures[i], 1e-30);
        solver.GasFugacities(temperature, atLeastTraces, fugacities);
        try
        {
            return solver.AtPressure(temperature, pressure + constraint, fugacities, concentrations);
        }
        catch (NoSolutionException)
        {
            return 0;
        }
    }
}
