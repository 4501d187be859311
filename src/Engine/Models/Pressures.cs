using PolySorb.Engine.Thermodynamics;

namespace PolySorb.Engine.Models;

/// <summary>Turns an activity or a fugacity into a total pressure.</summary>
internal static class Pressures
{
    public static double Of(Exposure exposure, Model model, string? polymer)
    {
        var (gas, temperature, level, scale) = exposure;
        if (scale == PressureScale.Pressure || level == 0)
            return level;
        if (gas.Present.Count != 1)
            throw new ArgumentException($"One {exposure.LevelQuantity.Name} describes one gas, not a mixture.", nameof(exposure));
        var names = gas.WithoutZeros().Names;
        var pure = model.Mixture(names, null);
        if (scale == PressureScale.Fugacity)
            return AtFugacity(pure.GasPhase, temperature, level);
        var ofSorptionModel =
            pure.GasPhase.IsIdeal && polymer is not null
                ? model.Mixture(names, polymer).Sorption.At(temperature).SaturationPressure(temperature)
                : null;
        return level * (ofSorptionModel ?? pure.PureFluid("an activity").SaturationAt(temperature).Pressure);
    }

    private static double AtFugacity(Fluid fluid, double temperature, double fugacity)
    {
        Span<double> lnCoefficient = [0];
        var pressure = fugacity;
        for (var iteration = 0; iteration < 100; iteration++)
        {
            // d ln f / d ln P = Z
            var z = fluid.Solve(temperature, pressure, [1], lnCoefficient).CompressibilityFactor;
            var mismatch = Math.Log(fugacity / pressure) - lnCoefficient[0];
            if (Math.Abs(mismatch) < 1e-13)
                return pressure;
            pressure *= Math.Exp(Math.Clamp(mismatch / z, -0.5, 0.5));
        }

        throw new NoSolutionException("no pressure gives this fugacity");
    }
}
