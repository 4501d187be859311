namespace PolySorb.RawSignals;

internal static class BadReadings
{
    private const int MostListed = 5;

    /// <summary>Counts the readings that were set aside, given their times (s).</summary>
    public static void Report(StepContext step, StepResult result, IEnumerable<double> setAside)
    {
        var times = setAside.Order().ToList();
        result.Scalars.Add(new Scalar("readingsSetAside", "", times.Count));
        if (times.Count == 0)
            return;
        var count =
            times.Count == 1
                ? "1 reading lies far from its neighbours, and was"
                : $"{times.Count} readings lie far from their neighbours, and were";
        var listed = string.Join(", ", times.Take(MostListed).Select(time => step.Format("time", "s", time)));
        result.Warn(NoticeCodes.Outlier, $"{count} left out: at {listed}{(times.Count > MostListed ? " and later" : "")}.");
    }
}
