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
            return AtFugacity(pure, temperature, level);
        if (!pure.GasPhase.IsIdeal)
            return level * pure.SaturationAt(temperature, "an activity").Pressure;
        var ofIsotherm = polymer is null ? null : model.Mixture(names, polymer).Sorption.At(temperature).SaturationPressure(temperature);
        return level * (ofIsotherm ?? pure.ReferenceSaturation(temperature).Pressure);
    }

    /// <summary>A fugacity in a table was worked out from a measured pressure, so the real gas leads back to that.</summary>
    private static double AtFugacity(Mixture pure, double temperature, double fugacity)
    {
        if (pure.MeasuredGas is { Fluid.IsIdeal: false } real)
            return real.PressureAt(temperature, fugacity);
        Span<double> pressure = [0];
        pure.GasPhase.PartialPressuresAt(temperature, [fugacity], isVapor: false, pressure);
        return pressure[0];
    }
}
