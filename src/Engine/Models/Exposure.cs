using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Models;

/// <summary>How the amount of gas is stated.</summary>
internal enum PressureScale
{
    Pressure,
    Activity,
    Fugacity,
}

/// <summary>A gas at a temperature (K) and a level: a pressure or fugacity in MPa, or an activity.</summary>
internal readonly record struct Exposure(GasMixture Gas, double Temperature, double Level, PressureScale Scale = PressureScale.Pressure)
{
    public static string NameOf(PressureScale scale) =>
        scale switch
        {
            PressureScale.Activity => "activity",
            PressureScale.Fugacity => "fugacity",
            _ => "pressure",
        };

    public static string UnitOf(PressureScale scale) => scale == PressureScale.Activity ? "" : "MPa";

    /// <summary>The total pressure, which for an activity or a fugacity depends on the model.</summary>
    public double PressureIn(Model model, string? polymer = null)
    {
        if (Scale == PressureScale.Pressure || Level == 0)
            return Level;
        var pure = model.Mixture(Gas.WithoutZeros().Names, null);
        if (Scale == PressureScale.Fugacity)
            return PressureAtFugacity(pure.GasPhase);
        var ofSorptionModel =
            pure.GasPhase.IsIdeal && polymer is not null
                ? model.Mixture(Gas.WithoutZeros().Names, polymer).Sorption.At(Temperature).SaturationPressure(Temperature)
                : null;
        return Level * (ofSorptionModel ?? pure.PureFluid("an activity").SaturationAt(Temperature).Pressure);
    }

    private double PressureAtFugacity(Fluid fluid)
    {
        Span<double> lnCoefficient = [0];
        var pressure = Level;
        for (var iteration = 0; iteration < 100; iteration++)
        {
            // d ln f / d ln P = Z
            var z = fluid.Solve(Temperature, pressure, [1], lnCoefficient).CompressibilityFactor;
            var mismatch = Math.Log(Level / pressure) - lnCoefficient[0];
            if (Math.Abs(mismatch) < 1e-13)
                return pressure;
            pressure *= Math.Exp(Math.Clamp(mismatch / z, -0.5, 0.5));
        }

        throw new NoSolutionException("no pressure gives this fugacity");
    }
}
