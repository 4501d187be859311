namespace PolySorb.RawSignals;

/// <summary>The columns of a table of expansions, one to a row.</summary>
internal static class RigData
{
    /// <summary>Every reading keeps its own error to the end, which costs the square of this.</summary>
    private const int MostRows = 500;

    public static DataQuantity ReservoirPressure { get; } =
        new("reservoirPressure", "MPa") { Aliases = ["initial pressure", "charge pressure", "initial reservoir pressure"] };

    public static DataQuantity InitialCellPressure { get; } = new("initialCellPressure", "MPa");

    public static DataQuantity FinalPressure { get; } =
        new("finalPressure", "MPa") { Aliases = ["equilibrium pressure", "final cell pressure"] };

    public static DataQuantity FinalReservoirPressure { get; } = new("finalReservoirPressure", "MPa");

    public static void CheckLength(DataSet data)
    {
        if (data.RowCount is 0 or > MostRows)
            throw data.Error($"this step needs a table with one row for each expansion (1 to {MostRows} rows), not a log against time");
    }

    /// <summary>A row cannot be left out, as other steps do: the gas that it moved is in all later rows.</summary>
    public static double[] Complete(DataSet data, DataColumn column)
    {
        RefuseAny(data, column, double.IsNaN, "this value is missing, and the mole balance needs every one");
        return [.. column.Values];
    }

    public static double[] Pressures(DataSet data, DataColumn column)
    {
        var values = Complete(data, column);
        RefuseAny(
            data,
            column,
            value => value < 0,
            "this is a negative absolute pressure; for a gauge that reads 0 in the open air, use a unit such as barg"
        );
        return values;
    }

    public static void RefuseAny(DataSet data, DataColumn column, Predicate<double> isWrong, string cause)
    {
        for (var row = 0; row < column.Values.Count; row++)
        {
            if (isWrong(column.Values[row]))
                throw data.Error(cause, row, column);
        }
    }

    public static double[]? OptionalPressures(DataSet data, DataQuantity quantity) =>
        data.Find(quantity) is { } column ? Pressures(data, column) : null;
}
