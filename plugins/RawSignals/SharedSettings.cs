namespace PolySorb.RawSignals;

/// <summary>What the steps of a balance, a pressure decay and a permeation cell declare or name alike.</summary>
internal static class SharedSettings
{
    public static Setting Model { get; } =
        new(
            "model",
            SettingKind.Text,
            "the model for the sample's swelling; if it has a gasPhase, that is used for the gas instead of the reference equation"
        );

    /// <summary>What ends a column's name where the step has one gas, as in <c>uptake.CO2</c>.</summary>
    public static string GasSuffix(this StepContext step) => step.Gases.Count == 1 ? $".{step.Gases[0]}" : "";
}
