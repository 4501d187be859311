using MathNet.Numerics.Interpolation;

namespace PolySorb.RawSignals;

/// <summary>What a suspension balance reads with the sample set down. It may be taken only now and then, and in rows of its own.</summary>
internal sealed class ZeroPoints
{
    private static readonly DataQuantity Quantity = new("zeroPoint", "g") { Aliases = ["ZP", "zero reading", "zero point reading"] };

    private readonly DataColumn column;
    private readonly List<(double Time, double Mass)> readings;
    private readonly bool isNamed;

    private ZeroPoints(DataSet data, DataColumn clock, DataColumn column)
    {
        this.column = column;
        isNamed = data.Settings["columns"]?[Quantity.Name] is not null;
        readings =
        [
            .. clock.Values.Zip(column.Values).Where(pair => double.IsFinite(pair.First + pair.Second)).DistinctBy(pair => pair.First),
        ];
    }

    public static ZeroPoints? Find(DataSet data, DataColumn clock) =>
        data.Find(Quantity) is { } column && new ZeroPoints(data, clock, column) is { readings.Count: > 0 } found ? found : null;

    /// <summary>The masses with a placeholder in the rows that only hold a zero point, since nothing is missing from those.</summary>
    public DataColumn WithoutGaps(DataColumn masses) =>
        masses with
        {
            Values = [.. masses.Values.Zip(column.Values, (mass, zero) => double.IsNaN(mass) ? zero : mass)],
        };

    /// <summary>A zero point holds the buoyancy of the suspension itself, so it counts only in the step in which it was taken.</summary>
    public IEnumerable<Notice> Subtract(double[] times, double[] masses, IReadOnlyList<Segment> segments)
    {
        var lacking = 0;
        foreach (var segment in segments)
        {
            var span = new Interval(times[segment.First], segment.End < times.Length ? times[segment.End] : double.MaxValue);
            var own = readings.FindAll(reading => reading.Time >= span.From && reading.Time < span.To);
            if (own.Count == 0)
            {
                lacking++;
                own = readings;
            }

            var line = own.Count > 1 ? LinearSpline.Interpolate(own.Select(each => each.Time), own.Select(each => each.Mass)) : null;
            foreach (var row in segment.Rows)
                masses[row] -= line?.Interpolate(Math.Clamp(times[row], own[0].Time, own[^1].Time)) ?? own[0].Mass;
        }

        List<Notice> notices = [];
        if (lacking > 0)
            notices.Add(
                Notice.Warning(
                    NoticeCodes.Assumed,
                    $"No zero point was read in {lacking} of the steps, so the zero points of other steps are used for them."
                )
            );
        if (!isNamed)
        {
            var text =
                $"'{column.Heading}' was taken as the balance's zero point, and subtracted from the masses. Confirm that with "
                + $"\"columns\": {{\"zeroPoint\": \"{column.Heading}\"}}, or set it to null if the masses are already corrected.";
            notices.Add(Notice.Warning(NoticeCodes.Assumed, text));
        }

        return notices;
    }
}
