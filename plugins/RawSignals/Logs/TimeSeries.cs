namespace PolySorb.RawSignals;

/// <summary>What the steps that read a signal against time have in common.</summary>
internal static class TimeSeries
{
    public const int FewestReadings = 4;

    public static Setting Data { get; } = new("data", SettingKind.Names, "the data set of one run") { Required = true };

    public static Setting Signal { get; } =
        new("signal", SettingKind.Text, "the heading of the signal's column, if it is not found automatically");

    public static DataColumn? Named(DataSet data, SettingValue? heading) => heading is null ? null : data.RequireNumbers(heading, null);

    /// <summary>Every column of numbers, in its own unit, but for the given ones.</summary>
    public static List<DataColumn> Others(DataSet data, params DataColumn?[] taken)
    {
        var others = new List<DataColumn>();
        foreach (var heading in data.Headings.Except(taken.Select(column => column?.Heading)))
        {
            if (IfReadable(() => data.FindNumbers(heading!, null)) is { } column && column.Values.Any(double.IsFinite))
                others.Add(column);
        }

        return others;
    }

    /// <summary>For a search among columns, in which one that cannot be read is simply not the one.</summary>
    public static DataColumn? IfReadable(Func<DataColumn?> find)
    {
        try
        {
            return find();
        }
        catch (InputException)
        {
            return null;
        }
    }

    public static DataColumn TheOnly(DataSet data, List<DataColumn> candidates)
    {
        if (candidates is [var only])
            return only;
        var headings = string.Join(", ", data.Headings.Select(heading => $"'{heading}'"));
        throw data.Error($"say which column is the signal with \"signal\" in the step; the headings are {headings}");
    }

    /// <summary>The rows in which all columns have a value, checked to run forwards in time.</summary>
    public static IReadOnlyList<int> Rows(DataSet data, DataColumn times, params DataColumn?[] columns)
    {
        var rows = data.CompleteRows([times, .. columns]);
        for (var i = 1; i < rows.Count; i++)
        {
            if (times.Values[rows[i]] < times.Values[rows[i - 1]])
                throw data.Error("the time runs backwards here; choose one run with \"where\"", rows[i], times);
        }

        RequireEnough(data, rows);
        return rows;
    }

    public static void RequireEnough(DataSet data, IReadOnlyList<int> rows)
    {
        if (rows.Count < FewestReadings)
            throw data.Error("a run needs at least four readings");
    }

    /// <summary>For a condition that holds until it is read again; null where it never was.</summary>
    public static double[]? WithoutGaps(double[] values)
    {
        var known = values.FirstOrDefault(double.IsFinite, double.NaN);
        for (var i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
                known = values[i];
            values[i] = known;
        }

        return double.IsFinite(known) ? values : null;
    }

    public static double[] At(this DataColumn column, IReadOnlyList<int> rows) => [.. rows.Select(row => column.Values[row])];
}
