namespace PolySorb.RawSignals;

/// <summary>The temperature (K) in each row. Zones whose thermometers have the same key share its offset.</summary>
internal sealed record Thermometer(object Key, Func<int, double> At)
{
    public static Thermometer Fixed(double temperatureK) => new(Math.Round(temperatureK, 6), _ => temperatureK);

    public static Thermometer Logged(DataSet data, DataColumn column)
    {
        var values = RigData.Complete(data, column);
        RigData.RefuseAny(data, column, value => value <= 0, "this is at or below absolute zero; check the unit");
        return new Thermometer(column.Heading, row => values[row]);
    }

    /// <summary>From the data's column, or else its key, the step's or the study's.</summary>
    public static Thermometer OfSample(DataConditions conditions)
    {
        var temperatures = conditions.Temperatures();
        return temperatures.Columns.Count > 0 ? Logged(conditions.Data, temperatures.Columns[0]) : Fixed(temperatures.At(0));
    }
}
