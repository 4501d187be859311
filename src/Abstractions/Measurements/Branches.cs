using static System.FormattableString;

namespace PolySorb;

/// <summary>Finds isotherms that hold several series which disagree, such as sorption and desorption, or two samples.</summary>
public static class Branches
{
    private const double SmallestGap = 0.05;
    private const string OneOrEach = "one of them with \"where\", or fit them separately with \"each\".";
    private const int MostRuns = 6,
        MostSeries = 50;

    /// <summary>A warning for the isotherm whose series disagree most, or none.</summary>
    public static IReadOnlyList<Notice> Review(IEnumerable<Observation> points)
    {
        var curves = points.Where(point => point is { Condition: null, Measured: > 0, Exposure.Level: > 0 }).ToList();
        var columns = curves.Select(point => point.Data).OfType<DataSet>().Distinct().ToDictionary(data => data, TextColumns);
        var found = new List<Notice>();
        foreach (var isotherm in curves.GroupBy(point => point.Isotherm))
        {
            var rows = isotherm.ToList();
            var byColumn = (rows[0].Data is { } data ? columns[data] : []).Select(column => SplitBy(column.Heading, column.Cells, rows));
            if (byColumn.OfType<Notice>().MaxBy(notice => notice.Size) is { } worst)
            {
                found.Add(worst);
                continue;
            }
            var gap = rows[0].Observable.StartsAtZero ? LargestGap(Runs(rows)) : 0;
            if (gap > SmallestGap)
                found.Add(Pooled("The pressure runs over the same range more than once, as in sorption and desorption, and the runs", gap));
        }

        return found.Count == 0 ? [] : [Notice.Worst(found)];
    }

    private static Notice? SplitBy(string heading, IReadOnlyList<string> cells, List<Observation> rows)
    {
        var series = rows.GroupBy(point => cells[point.Row]).Select(group => group.ToList()).Where(group => group.Count > 1).ToList();
        if (series.Count is < 2 or > MostSeries)
            return null;
        var what = $"The series that have different values in the column '{heading}'";
        var gap = LargestGap(series);

        // Of columns that differ alike, the one that is named like a series is the cause.
        if (gap > SmallestGap)
            return Pooled(what, gap) with { Size = SeriesNames.Contains(heading) ? 1.001 * gap : gap };
        if (!SeriesNames.Contains(heading) || series.Count(group => group.Count > 2) < 2 || !double.IsNaN(gap))
            return null;
        var text = $"{what} have no pressures in common, so they cannot be compared. They are treated as one isotherm. ";
        return Notice.Warning(NoticeCodes.Pooled, $"{text}If that is wrong, select {OneOrEach}").About("branches", 0);
    }

    private static Notice Pooled(string what, double gap)
    {
        var text = Invariant($"{what} differ by {100 * (Math.Exp(gap) - 1):F0} %, but they are treated as one isotherm. ");
        return Notice.Warning(NoticeCodes.Pooled, $"{text}Select {OneOrEach}").About("branches", gap);
    }

    private static List<(string Heading, IReadOnlyList<string> Cells)> TextColumns(DataSet data)
    {
        var columns = new List<(string, IReadOnlyList<string>)>();
        foreach (var heading in data.Headings.Distinct())
        {
            try
            {
                if (data.FindText(heading) is { } cells)
                    columns.Add((heading, cells));
            }
            catch (InputException)
            {
                // Two columns with one heading cannot be named in "where" or "each" either.
            }
        }

        return columns;
    }

    /// <summary>Between the longest series and any other; NaN where no two share a range.</summary>
    private static double LargestGap(List<List<Observation>> series)
    {
        var longest = series.MaxBy(group => group.Count);
        double Between(List<Observation> other)
        {
            var gap = Gap(longest!, other);
            return double.IsNaN(gap) ? Gap(other, longest!) : gap;
        }
        return series.Where(group => group != longest).Select(Between).Where(gap => gap >= 0).DefaultIfEmpty(double.NaN).Max();
    }

    /// <summary>The stretches in which the pressure only rises or only falls; none for rows in no order.</summary>
    private static List<List<Observation>> Runs(List<Observation> points)
    {
        static int Sense(Observation from, Observation to) =>
            Math.Abs(to.Exposure.Level / from.Exposure.Level - 1) < 0.02 ? 0 : Math.Sign(to.Exposure.Level - from.Exposure.Level);

        List<List<Observation>> runs = [[points[0]]];
        foreach (var point in points.Skip(1))
        {
            if (Sense(runs[^1][0], runs[^1][^1]) * Sense(runs[^1][^1], point) < 0)
                runs.Add([]);
            runs[^1].Add(point);
        }

        return runs.Count <= Math.Min(MostRuns, points.Count / 3) ? runs : [];
    }

    /// <summary>The mean distance in ln(amount) where both have pressures, or NaN; zero where the scatter could explain it.</summary>
    private static double Gap(List<Observation> first, List<Observation> second)
    {
        var line = first.OrderBy(point => point.Exposure.Level).DistinctBy(point => point.Exposure.Level).ToList();
        var levels = line.ConvertAll(point => point.Exposure.Level);
        var gaps = new List<double>();
        foreach (var point in second.Where(point => line.Count > 1 && new Interval(levels[0], levels[^1]).Contains(point.Exposure.Level)))
        {
            var index = levels.BinarySearch(point.Exposure.Level);
            var above = Math.Max(index < 0 ? ~index : index, 1);
            var share = Math.Log(point.Exposure.Level / levels[above - 1]) / Math.Log(levels[above] / levels[above - 1]);
            gaps.Add(Math.Log(point.Measured) - double.Lerp(Math.Log(line[above - 1].Measured), Math.Log(line[above].Measured), share));
        }

        if (gaps.Count < 2)
            return double.NaN;
        var mean = gaps.Average();
        var stdError = Math.Sqrt(gaps.Sum(gap => Math.Pow(gap - mean, 2)) / (gaps.Count * (gaps.Count - 1)));
        return Math.Abs(mean) > 2.5 * stdError ? Math.Abs(mean) : 0;
    }
}
