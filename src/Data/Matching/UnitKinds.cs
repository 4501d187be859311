namespace PolySorb.Data;

/// <summary>Tells what a unit measures. A missing unit measures nothing.</summary>
internal static class UnitKinds
{
    public static bool Measures(this Unit? unit, DataQuantity quantity) => unit is not null && unit.ConvertsTo(Unit.Parse(quantity.Unit));

    /// <summary>Whether it is a temperature, a pressure or a time.</summary>
    public static bool MeasuresCondition(this Unit? unit) =>
        unit.Measures(DataQuantities.Temperature) || unit.Measures(DataQuantities.Pressure) || unit.Measures(DataQuantities.Time);
}
