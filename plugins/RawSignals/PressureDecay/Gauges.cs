using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>Gives readings the errors that the step states for the pressure gauge and the thermometers.</summary>
internal sealed class Gauges
{
    private static readonly Setting PressureError = new("pressure", Any, "the random error of each pressure reading, such as \"0.5 mbar\"");
    private static readonly Setting PressureScale = new(
        "pressureScale",
        Any,
        "the relative error that all pressure readings share, such as \"0.1 %\""
    );
    private static readonly Setting TemperatureError = new(
        "temperature",
        Any,
        "the random error of each temperature reading, such as \"0.05 K\""
    );
    private static readonly Setting TemperatureOffset = new(
        "temperatureOffset",
        Any,
        "the constant error of each thermometer, which all its readings share"
    );

    private readonly double pressureErrorMPa,
        temperatureErrorK,
        offsetErrorK;
    private readonly Uncertain scale;
    private readonly Dictionary<object, Uncertain> offsets = [];

    public Gauges(SettingValue? errors)
    {
        pressureErrorMPa = StdError(errors?[PressureError], "MPa");
        temperatureErrorK = StdError(errors?[TemperatureError], "K");
        offsetErrorK = StdError(errors?[TemperatureOffset], "K");
        scale = Uncertain.Measured(1, StdError(errors?[PressureScale], ""));
    }

    public bool KnowsPressureError => pressureErrorMPa > 0;

    /// <summary>Declares <c>errors</c>, with a step's further keys.</summary>
    public static Setting ErrorsWith(params Setting[] others) =>
        new(
            "errors",
            Group,
            "the standard errors of the inputs, from which those of the results are calculated; 0 unless a default is stated"
        )
        {
            Members = [PressureError, PressureScale, TemperatureError, TemperatureOffset, .. others],
        };

    /// <summary>An error is a difference, so "0.1 degC" is 0.1 K and "1 mbar(g)" is 1 mbar.</summary>
    public static double StdError(SettingValue? json, string unit)
    {
        var error = json?.Difference(unit) ?? 0;
        return error >= 0 ? error : throw json!.Error("a standard error must be a finite number that is not negative");
    }

    /// <summary>A pressure of exactly zero is a vacuum, not a reading.</summary>
    public Uncertain Pressure(double readingMPa) => readingMPa == 0 ? 0 : Uncertain.Measured(readingMPa, pressureErrorMPa) * scale;

    public Uncertain Temperature(Thermometer thermometer, int row)
    {
        if (!offsets.TryGetValue(thermometer.Key, out var offset))
            offsets[thermometer.Key] = offset = Uncertain.Measured(0, offsetErrorK);
        return Uncertain.Measured(thermometer.At(row), temperatureErrorK) + offset;
    }
}
