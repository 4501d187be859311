namespace PolySorb;

/// <summary>
/// What is known of real gases, whatever a study's models say. Instruments' readings are reduced with it, and the models'
/// own gases are checked against it. It is in no slot: the first part that knows a gas is used, and PolySorb's come first.
/// </summary>
public abstract class ReferenceGasPart : Part
{
    /// <summary>The equation of one gas or of a mixture, or null where it has none.</summary>
    public virtual ReferenceEquation? EquationOf(IReadOnlyList<Component> gases) => null;

    /// <summary>The saturation line of a vapour that has no equation, or null.</summary>
    public virtual ReferenceVapor? VaporOf(Component gas) => null;
}

/// <summary>An equation of state that is as good as the measurements, and where that is so.</summary>
/// <param name="Equation">For the gases in the order in which they were named.</param>
/// <param name="Temperatures">In K; for one gas, from its triple point.</param>
/// <param name="HighestPressure">In MPa.</param>
public sealed record ReferenceEquation(IEquationOfState Equation, Interval Temperatures, double HighestPressure);

/// <summary>Correlations of a saturated liquid against the temperature in K.</summary>
/// <param name="Temperatures">From its triple point to its critical point.</param>
/// <param name="Pressure">In MPa.</param>
/// <param name="LiquidDensity">In g/cm3.</param>
public sealed record ReferenceVapor(Interval Temperatures, Func<double, double> Pressure, Func<double, double> LiquidDensity);
