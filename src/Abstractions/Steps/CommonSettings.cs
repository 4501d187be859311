using static PolySorb.SettingKind;

namespace PolySorb;

/// <summary>Keys that mean the same in every step.</summary>
public static class CommonSettings
{
    /// <summary>Every step, data set and study has it, so a step need not list it.</summary>
    public static Setting Polymer { get; } = new("polymer", Text, "the polymer");

    /// <inheritdoc cref="Polymer"/>
    public static Setting Gas { get; } =
        new("gas", Any, "a gas, or mole fractions such as {\"CO2\": 0.4, \"CH4\": 0.6}; write {} for no gas");

    /// <inheritdoc cref="Polymer"/>
    public static Setting Temperature { get; } = new("temperature", Sweep, "the temperature") { Unit = "K", Positive = true };

    /// <summary>The total pressures.</summary>
    public static Setting Pressure { get; } = new("pressure", Sweep, "the total, absolute pressure") { Unit = "MPa" };

    /// <summary>The activities of one gas.</summary>
    public static Setting Activity { get; } =
        new("activity", Sweep, "the pressure divided by the model's saturation pressure; give it instead of pressure");

    /// <summary>The partial pressures of each gas.</summary>
    public static Setting PartialPressure { get; } =
        new("partialPressure", Map, "the partial pressure of each gas, by its name; give it instead of gas and pressure")
        {
            Item = Pressure,
        };

    /// <summary>What a step lists in order to have a <see cref="StepContext.Grid"/>.</summary>
    public static IReadOnlyList<Setting> Conditions { get; } = [Pressure, Activity, PartialPressure];

    /// <summary>Reads the value of <see cref="Pressure"/> or <see cref="Activity"/>.</summary>
    public static IReadOnlyList<double> ReadLevels(SettingValue json, Setting setting)
    {
        var levels = json.Sweep(setting == Activity ? "" : "MPa");
        return levels.Min() >= 0
            ? levels
            : throw json.Error(setting == Activity ? "an activity cannot be negative" : "an absolute pressure cannot be negative");
    }
}
