using MathNet.Numerics.Statistics;

namespace PolySorb.RawSignals;

/// <summary>Readings from First up to, but not including, End, at one pressure or activity.</summary>
internal readonly record struct Plateau(int First, int End, double Level)
{
    public int Count => End - First;

    public Plateau JoinedTo(Plateau later) => new(First, later.End, (Level * Count + later.Level * later.Count) / (Count + later.Count));
}

/// <summary>Finds the plateaus of a log of pressures or activities. The ramps between them belong to none.</summary>
internal static class Plateaus
{
    private const int FewestReadings = 5;

    /// <summary>The levels with each single bad reading replaced by what its neighbours show.</summary>
    public static double[] Mended(double[] levels)
    {
        double[] mended = [.. levels];
        foreach (var i in Glitches.Spikes(levels, 0.02 * Glitches.Range(levels)).Where(i => i > 0))
            mended[i] = i == levels.Length - 1 ? levels[i - 1] : Glitches.MedianAround(levels, i);
        return mended;
    }

    public static IReadOnlyList<Plateau> Find(IReadOnlyList<double> times, IReadOnlyList<double> levels)
    {
        var highest = levels.Max();
        var sampled = Enumerable.Range(1, levels.Count - 1).Where(i => i % (1 + levels.Count / 10_000) == 0);
        var floor = Math.Max(10 * sampled.Select(i => Math.Abs(levels[i] - levels[i - 1])).DefaultIfEmpty().Median(), 2e-4 * highest);
        bool IsSame(double a, double b, double share) => Math.Abs(a - b) <= Math.Max(floor, share * Math.Max(a, b));

        var runs = new List<Plateau>();
        for (var i = 0; i < levels.Count; i++)
        {
            if (runs is [.., var run] && IsSame(run.Level, levels[i], 0.01))
                runs[^1] = new Plateau(run.First, i + 1, run.Level + (levels[i] - run.Level) / (run.Count + 1));
            else
                runs.Add(new Plateau(i, i + 1, levels[i]));
        }

        // A ramp breaks into short runs, and a drift into runs at nearly one level. An opening vacuum counts however short it is.
        double Duration(Plateau run) => times[run.End - 1] - times[run.First];
        var longest = runs.Max(Duration);
        bool IsOpening(Plateau run) => run.First == 0 && run.Level <= Math.Max(floor, 0.01 * highest);
        var plateaus = new List<Plateau>();
        foreach (var run in runs.Where(run => IsOpening(run) || (run.Count >= FewestReadings && Duration(run) >= 0.01 * longest)))
        {
            if (plateaus is [.., var last] && IsSame(last.Level, run.Level, 0.025))
                plateaus[^1] = last.JoinedTo(run);
            else
                plateaus.Add(run);
        }

        return plateaus;
    }
}
