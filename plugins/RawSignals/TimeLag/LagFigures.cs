namespace PolySorb.RawSignals;

/// <summary>The figures of <c>time-lag</c>.</summary>
internal static class LagFigures
{
    private const int MostRunsDrawn = 8;

    /// <summary>Each run's corrected amount with its window and asymptote; and the signal as logged, where that looks different.</summary>
    public static IEnumerable<Figure> Of(PermeationLog log, IReadOnlyList<Breakthrough> runs)
    {
        var unit = log.Signal.Unit.Text;
        var time = new Axis("time", "s");
        var amount = log.IsPressureRise
            ? new Axis("rise", unit) { Label = "Rise of the downstream pressure" }
            : new Axis("permeated", "s") { Label = "Amount / steady flux" };
        foreach (var (k, run) in runs.Take(MostRunsDrawn).Index())
        {
            var title = $"What has permeated{(runs.Count > 1 ? $" after change {k + 1} of the feed" : "")}, and its asymptote";
            yield return new Figure(k == 0 ? "lag" : $"lag-{k + 1}", title, time, amount, Curves(run, log.IsPressureRise));
        }

        if (log.IsPressureRise && runs is [{ Leak: 0 }])
            yield break;
        var name = log.IsPressureRise ? "The downstream pressure as logged" : "The sweep-gas signal";
        yield return new Figure("signal", name, time, new Axis("signal", unit), [new Series("", SeriesStyle.Line, log.Times, log.Values)]);
    }

    private static Series[] Curves(Breakthrough run, bool isPressureRise)
    {
        var lag = run.Lag;
        var end = Math.Min(run.Times[^1], 1.25 * lag.Window.To);
        var perUnit = isPressureRise ? 1 : 1 / lag.Line.Slope;
        var count = Array.FindLastIndex(run.Times, time => time <= end) + 1;
        var from = run.Window.From;
        var to = run.Start + Math.Min(lag.Window.To, end);
        var top = perUnit * lag.Line.At(end);
        return
        [
            new Series("steady window", SeriesStyle.Region, [from, to, to, from], [0, 0, top, top]),
            new Series(
                "readings",
                SeriesStyle.Line,
                [.. run.Times.Take(count).Select(time => run.Start + time)],
                [.. lag.Amounts.Take(count).Select(amount => perUnit * amount)]
            ),
            new Series("asymptote", SeriesStyle.Guide, [run.Start + lag.Lag, run.Start + end], [0, top]),
        ];
    }
}
