namespace PolySorb.Engine.Thermodynamics;

/// <summary>The polymer-phase solvers for one list of gases and one polymer.</summary>
internal sealed class MixtureSolver(double[] molarMasses, Func<double, IEquationOfState> equationAt, Func<Fluid> gasPhase)
    : PolymerPhaseSolver
{
    public override double PureDensity(double temperature, double pressure)
    {
        Span<double> c = stackalloc double[molarMasses.Length];
        c[^1] = 1;
        return new Isotherm(equationAt(temperature), temperature, molarMasses, c).DensestRoot(pressure).Packing * c[^1];
    }

    public override double ClosePackedDensity(double temperature)
    {
        Span<double> c = stackalloc double[molarMasses.Length];
        c[^1] = 1;
        return 1 / equationAt(temperature).Packing(temperature, c);
    }

    public override void AtPolymerConcentration(
        double temperature,
        double polymerConcentration,
        ReadOnlySpan<double> fugacities,
        Span<double> concentrations
    )
    {
        if (concentrations.Length > 0)
            new UptakeSolver(equationAt(temperature), molarMasses, temperature).AtPolymerConcentration(
                polymerConcentration,
                fugacities,
                concentrations
            );
    }

    public override double AtPressure(double temperature, double pressure, ReadOnlySpan<double> fugacities, Span<double> concentrations) =>
        concentrations.Length == 0
            ? PureDensity(temperature, pressure)
            : new UptakeSolver(equationAt(temperature), molarMasses, temperature).AtPressure(pressure, fugacities, concentrations);

    public override void GasFugacities(double temperature, ReadOnlySpan<double> partialPressures, Span<double> fugacities)
    {
        if (partialPressures.Length == 0)
            return;
        var pressure = 0.0;
        foreach (var partial in partialPressures)
            pressure += partial;
        Span<double> moleFractions = stackalloc double[partialPressures.Length];
        for (var i = 0; i < moleFractions.Length; i++)
            moleFractions[i] = partialPressures[i] / pressure;
        gasPhase().Solve(temperature, pressure, moleFractions, fugacities);
        for (var i = 0; i < fugacities.Length; i++)
            fugacities[i] = partialPressures[i] * Math.Exp(fugacities[i]);
    }
}
