using static System.FormattableString;

namespace PolySorb;

/// <summary>Finds isotherms that hold two branches, such as sorption and desorption, which disagree.</summary>
public static class Branches
{
    private const double SmallestGap = 0.05;
    private const int MostRuns = 6;

    /// <summary>A warning for the isotherm whose branches disagree most, or none.</summary>
    public static IReadOnlyList<Notice> Review(IEnumerable<Observation> points)
    {
        var amounts = points.Where(point => point is { Observable.StartsAtZero: true, Measured: > 0, Exposure.Level: > 0 }).ToList();
        var columns = amounts.Select(point => point.Data).OfType<DataSet>().Distinct().ToDictionary(data => data, BranchColumn);
        var found = new List<Notice>();
        foreach (var isotherm in amounts.GroupBy(point => point.Isotherm))
        {
            var column = isotherm.First().Data is { } data ? columns[data] : null;
            var branches = column is { Cells: var cells } ? [.. isotherm.GroupBy(point => cells[point.Row], Branch)] : Runs([.. isotherm]);
            var gap = branches.Skip(1).Select(branch => Gap(branches[0], branch)).DefaultIfEmpty(0).Max();
            if (gap > SmallestGap)
                found.Add(Pooled(column?.Heading, gap));
        }

        return found.Count == 0 ? [] : [Notice.Worst(found)];
    }

    private static List<Observation> Branch(string label, IEnumerable<Observation> points) => [.. points];

    private static Notice Pooled(string? heading, double gap)
    {
        var what = heading is null
            ? "The pressure runs over the same range more than once, as in sorption and desorption, and the runs"
            : $"The branches that the column '{heading}' tells apart";
        var text = Invariant($"{what} differ by {100 * (Math.Exp(gap) - 1):F0} %, but they are treated as one isotherm. ");
        return Notice.Warning(NoticeCodes.Pooled, text + "Keep one with \"where\", or fit \"each\" apart.").About("branches", gap);
    }

    private static (string Heading, IReadOnlyList<string> Cells)? BranchColumn(DataSet data)
    {
        static bool MeansDesorption(string cell) => cell.Trim().ToUpperInvariant() is ['D', 'E', 'S', ..] or "D" or "DOWN" or "DECREASING";
        foreach (var heading in data.Headings.Where(heading => data.Headings.Count(heading.Equals) == 1 && heading.Length > 0))
        {
            if (data.FindText(heading) is { } cells && cells.Any(MeansDesorption) && cells.Distinct().Count() <= MostRuns)
                return (heading, cells);
        }

        return null;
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

    /// <summary>The mean distance in ln(amount) where both have pressures; zero where the scatter could explain it.</summary>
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
            return 0;
        var mean = gaps.Average();
        var stdError = Math.Sqrt(gaps.Sum(gap => Math.Pow(gap - mean, 2)) / (gaps.Count * (gaps.Count - 1)));
        return Math.Abs(mean) > 2.5 * stdError ? Math.Abs(mean) : 0;
    }
}
