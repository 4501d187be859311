using PolySorb.Engine.Data;
using PolySorb.Engine.Json;

namespace PolySorb.Engine.Kinetics;

/// <summary>What the steps that read a signal against time have in common.</summary>
internal static class TimeSeries
{
    public static Setting Data { get; } = new("data", SettingKind.Names, "the data set of one run") { Required = true };

    public static Setting Signal { get; } = new("signal", SettingKind.Text, "the heading of the signal's column, where that is not plain");

    public static DataColumn? Named(DataSet data, SettingValue? heading) =>
        heading is null
            ? null
            : DataSetReader.Numbers(data, heading.Text(), null)
                ?? throw heading.Error($"the data has no column '{heading.Text()}'; {Spelling.Hint(heading.Text(), data.Headings)}");

    /// <summary>Every column of numbers, in its own unit, but for the given ones.</summary>
    public static List<DataColumn> Others(DataSet data, params DataColumn?[] taken) =>
        [
            .. data
                .Headings.Except(taken.Select(column => column?.Heading))
                .Select(heading => new Problems().Try(() => DataSetReader.Numbers(data, heading!, null)!))
                .OfType<DataColumn>()
                .Where(column => column.Values.Any(double.IsFinite)),
        ];

    public static DataColumn TheOnly(DataSet data, List<DataColumn> candidates) =>
        candidates is [var only]
            ? only
            : throw data.Error(
                $"say which column is the signal with \"signal\" in the step; the headings are {string.Join(", ", data.Headings.Select(heading => $"'{heading}'"))}"
            );

    /// <summary>The rows in which all columns have a value, checked to run forwards in time.</summary>
    public static IReadOnlyList<int> Rows(DataSet data, DataColumn times, params DataColumn?[] columns)
    {
        var rows = data.CompleteRows([times, .. columns]);
        for (var i = 1; i < rows.Count; i++)
        {
            if (times.Values[rows[i]] < times.Values[rows[i - 1]])
                throw data.Error("time runs backwards here; pick one run with \"where\"", rows[i], times);
        }

        return rows.Count >= 4 ? rows : throw data.Error("a run needs at least four readings");
    }

    public static double[] At(this DataColumn column, IReadOnlyList<int> rows) => [.. rows.Select(row => column.Values[row])];

    /// <summary>The unit of the column's values.</summary>
    public static string UnitOf(DataColumn column) => column.Quantity.Unit;
}
