namespace PolySorb.Tests.Support;

/// <summary>Short ways to read and check a step's result.</summary>
internal static class ResultChecks
{
    public static Scalar Scalar(this StepResult result, string name) => result.Scalars.Single(scalar => scalar.Name == name);

    /// <summary>The codes of its warnings.</summary>
    public static IEnumerable<string> Warned(this StepResult result) =>
        result.Notices.Where(notice => notice.Level == NoticeLevel.Warning).Select(notice => notice.Code);

    /// <summary>Writes a fit's library, and returns its path as JSON.</summary>
    public static string LibraryOf(this ScratchFolder scratch, StepResult fit) =>
        Newtonsoft.Json.JsonConvert.ToString(scratch.Write("fitted.library.json", fit.Attachments.Single().Text));

    public static double First(this StepResult result, string column) => result[column].Values[0];

    public static Column Column(this Table table, string name) => table.Columns.Single(column => column.Name == name);

    public static Table Table(this StepResult result, string name) => result.Tables.Single(table => table.Name == name);

    public static void AssertColumn(this StepResult result, string column, double relativeTolerance, params double[] expected) =>
        Assert.That(result[column].Values, Is.EqualTo(expected).Within(100 * relativeTolerance).Percent, column);

    /// <summary>The value must be within a twentieth of its standard error, and that within 2 %.</summary>
    public static void AssertFitted(this StepResult result, string address, double value, double stdError)
    {
        Assert.That(result.Scalar(address).Value, Is.EqualTo(value).Within(stdError / 20), address);
        Assert.That(result.Scalar(address).StdError, Is.EqualTo(stdError).Within(2).Percent, $"the standard error of {address}");
    }

    public static void AssertFitted(this StepResult result, ByHand.Fitted expected, params string[] addresses)
    {
        foreach (var (j, address) in addresses.Index())
            result.AssertFitted(address, expected.Values[j], expected.Errors[j]);
        Assert.That(result.Scalar("aard").Value, Is.EqualTo(expected.Aard).Within(2).Percent);
    }

    /// <summary>Columns of a result as an inline data table, for fits to simulated data.</summary>
    public static string AsTable(this StepResult result, params string[] columns) =>
        Rows(
            [.. columns.Select(name => $"{name} [{(result[name].Unit is "" ? "-" : result[name].Unit)}]")],
            Enumerable.Range(0, result[columns[0]].Length).Select(row => columns.Select(name => result[name].Values[row]).ToArray())
        );

    public static string Rows(string[] headings, IEnumerable<double[]> rows) =>
        Newtonsoft.Json.JsonConvert.SerializeObject(rows.Cast<object>().Prepend(headings));
}
