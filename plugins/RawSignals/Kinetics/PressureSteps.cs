using MathNet.Numerics.Statistics;

namespace PolySorb.RawSignals;

/// <summary>Readings from First up to, but not including, End, at one pressure (MPa).</summary>
internal readonly record struct Plateau(int First, int End, double Pressure)
{
    public int Count => End - First;
}

/// <summary>Finds the plateaus of a pressure log. The ramps between them belong to none.</summary>
internal static class PressureSteps
{
    private const int FewestReadings = 5;

    public static IReadOnlyList<Plateau> Find(IReadOnlyList<double> times, IReadOnlyList<double> pressures)
    {
        var sampled = Enumerable.Range(1, pressures.Count - 1).Where(i => i % (1 + pressures.Count / 10_000) == 0);
        var floor = Math.Max(
            10 * sampled.Select(i => Math.Abs(pressures[i] - pressures[i - 1])).DefaultIfEmpty().Median(),
            2e-4 * pressures.Max()
        );
        bool IsSame(double a, double b, double share) => Math.Abs(a - b) <= Math.Max(floor, share * Math.Max(a, b));

        var runs = new List<Plateau>();
        for (var i = 0; i < pressures.Count; i++)
        {
            if (runs is [.., var run] && IsSame(run.Pressure, pressures[i], 0.01))
                runs[^1] = new Plateau(run.First, i + 1, run.Pressure + (pressures[i] - run.Pressure) / (run.Count + 1));
            else
                runs.Add(new Plateau(i, i + 1, pressures[i]));
        }

        // A ramp breaks into short runs, and a drift or a spike into runs at nearly one pressure.
        double Duration(Plateau run) => times[run.End - 1] - times[run.First];
        var longest = runs.Max(Duration);
        var plateaus = new List<Plateau>();
        foreach (
            var run in runs.Where(run =>
                (run.First == 0 && run.Pressure <= floor) || (run.Count >= FewestReadings && Duration(run) >= 0.01 * longest)
            )
        )
        {
            if (plateaus is [.., var last] && IsSame(last.Pressure, run.Pressure, 0.025))
                plateaus[^1] = new Plateau(
                    last.First,
                    run.End,
                    (last.Pressure * last.Count + run.Pressure * run.Count) / (last.Count + run.Count)
                );
            else
                plateaus.Add(run);
        }

        return plateaus;
    }
}
