using PolySorb.Data;
using PolySorb.Reporting;

namespace PolySorb.Workbench;

/// <summary>A journal to watch. The window is an index of <see cref="JournalTail.Windows"/>.</summary>
internal sealed record JournalRequest(string Path, int Window);

/// <summary>Draws the journals that pages are watching.</summary>
internal sealed class Journals(StudyFolder folder)
{
    private const int MostWatched = 8,
        MostStepsDrawn = 60,
        MostEventsShown = 200;

    private static readonly (string Quantity, string Unit, string Shown)[] Quantities =
    [
        ("mass", "g", "mg"),
        ("pressure", "MPa", "bar"),
        ("temperature", "K", "degC"),
    ];

    private readonly Dictionary<string, JournalTail> tails = [];

    public object Follow(JournalRequest request)
    {
        var path = folder.FullPath(request.Path);
        var window = Math.Clamp(request.Window, 0, JournalTail.Windows.Count - 1);
        lock (tails)
        {
            if (!tails.TryGetValue(path, out var tail) || !tail.Advance())
            {
                if (tails.Count >= MostWatched)
                    tails.Clear();
                tail = new JournalTail(path, request.Path);
                tail.Advance();
                tails[path] = tail;
            }

            return new
            {
                tail.Share,
                tail.Seconds,
                tail.IsSimulated,
                tail.DamagedLines,
                tail.HasEnded,
                secondsSinceWritten = (DateTime.UtcNow - File.GetLastWriteTimeUtc(path)).TotalSeconds,
                step = tail.Steps.LastOrDefault()?.Text,
                events = tail.Events.Concat(tail.Steps).OrderBy(each => each.Seconds).TakeLast(MostEventsShown).Reverse().ToList(),
                figures = Quantities.Select(each => Draw(tail, window, each.Quantity, each.Unit, each.Shown)).OfType<object>().ToList(),
            };
        }
    }

    private static object? Draw(JournalTail tail, int window, string quantity, string unit, string shown)
    {
        var since = tail.Seconds - JournalTail.Windows[window] ?? double.NegativeInfinity;
        var traces = new List<Trace>();
        foreach (var (name, envelopes) in tail.Readings.Where(each => tail.RoleOf(each.Key)?.Unit() == unit))
        {
            var points = envelopes[window].Points().FindAll(point => point.Seconds >= since);
            if (points.Exists(point => double.IsFinite(point.Value)))
                traces.Add(
                    new Trace(
                        "data",
                        new Series(
                            name,
                            SeriesStyle.Line,
                            points.ConvertAll(point => point.Seconds),
                            points.ConvertAll(point => point.Value)
                        )
                    )
                );
        }

        if (traces.Count == 0)
            return null;
        if (traces is [var only])
            traces = [only with { Series = only.Series with { Label = "" } }];
        var values = traces.SelectMany(trace => trace.Series.Y).Where(double.IsFinite).ToList();
        var (low, high) = (values.Min(), values.Max());
        Trace Marks(string label, IEnumerable<JournalEvent> events)
        {
            var times = events.Select(each => each.Seconds).Where(seconds => seconds >= since).TakeLast(MostStepsDrawn).ToList();
            return new(
                "data",
                new Series(
                    label,
                    SeriesStyle.Guide,
                    [.. times.SelectMany(time => new[] { time, time, time })],
                    [.. times.SelectMany(_ => new[] { low, high, double.NaN })]
                )
            );
        }

        Trace[] marks =
        [
            Marks("step begins", tail.Steps),
            Marks("gap or warning", tail.Events.Where(each => each.Kind is "gap" or "warning")),
        ];
        traces.AddRange(marks.Where(mark => mark.Series.X.Count > 0 && high > low));
        var span = Math.Min(tail.Seconds, JournalTail.Windows[window] ?? double.PositiveInfinity);
        var view = new PictureView(
            new AxisView(
                Unit: tail.Seconds > 4 * 86400 && span > 86400 ? "d"
                : tail.Seconds > 7200 ? "h"
                : "min"
            ),
            new AxisView(Unit: shown)
        );
        var figure = new Figure(quantity, $"The {quantity} against time", new Axis("time", "s"), new Axis(quantity, unit), []);
        var image = PictureDrawing.Draw(figure, figure.Title, traces, new DisplayUnits(), ["data"], view);
        return new { name = quantity, figure = FigureView.Of(image, traces, []) };
    }
}
