using static PolySorb.SettingKind;

namespace PolySorb.Engine.PressureDecay;

/// <summary>Gives readings the errors that the step states for the pressure gauge and the thermometers.</summary>
internal sealed class Gauges
{
    private static readonly Setting PressureError = new("pressure", Any, "of each pressure reading on its own, as \"0.5 mbar\"");
    private static readonly Setting PressureScale = new("pressureScale", Any, "relative, shared by all pressure readings, as \"0.1 %\"");
    private static readonly Setting TemperatureError = new(
        "temperature",
        Any,
        "of each temperature at each reading on its own, as \"0.05 K\""
    );
    private static readonly Setting TemperatureOffset = new("temperatureOffset", Any, "of each thermometer, shared by all its readings");

    private readonly double pressureErrorMPa,
        temperatureErrorK,
        offsetErrorK;
    private readonly Uncertain scale;
    private readonly Dictionary<object, Uncertain> offsets = [];

    public Gauges(SettingValue? errors)
    {
        (pressureErrorMPa, temperatureErrorK) = (StdError(errors?[PressureError], "MPa"), StdError(errors?[TemperatureError], "K"));
        (scale, offsetErrorK) = (Uncertain.Measured(1, StdError(errors?[PressureScale], "")), StdError(errors?[TemperatureOffset], "K"));
    }

    public bool KnowsPressureError => pressureErrorMPa > 0;

    /// <summary>Declares <c>errors</c>, with a step's further keys.</summary>
    public static Setting ErrorsWith(params Setting[] others) =>
        new("errors", Group, "standard errors to propagate; each is 0 if left out")
        {
            Members = [PressureError, PressureScale, TemperatureError, TemperatureOffset, .. others],
        };

    /// <summary>An error is a difference, so "0.1 degC" is 0.1 K and "1 mbar(g)" is 1 mbar.</summary>
    public static double StdError(SettingValue? json, string unit)
    {
        if (json is null)
            return 0;
        var (number, written) = ((Json.JsonValue)json).Written(unit);
        return number is >= 0 and < double.PositiveInfinity
            ? written.ConvertDifference(number, Unit.Parse(unit))
            : throw json.Error("a standard error is a finite number that is not negative");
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

/// <summary>The temperature (K) in each row. Zones whose thermometers have the same key share its offset.</summary>
internal sealed record Thermometer(object Key, Func<int, double> At)
{
    public static Thermometer Fixed(double temperatureK) => new(Math.Round(temperatureK, 6), _ => temperatureK);

    public static Thermometer Logged(DataSet data, DataColumn column)
    {
        var values = RigData.Complete(data, column);
        return Array.FindIndex(values, value => value <= 0) is >= 0 and var row
            ? throw data.Error("this is at or below absolute zero; check the unit", row, column)
            : new Thermometer(column.Heading, at => values[at]);
    }

    /// <summary>From the data's column, or else its key, the step's or the study's.</summary>
    public static Thermometer OfSample(Fitting.DataConditions conditions) =>
        conditions.Temperatures() switch
        {
            { Columns: [var column] } => Logged(conditions.Data, column),
            var stated => Fixed(stated.At(0)),
        };
}
