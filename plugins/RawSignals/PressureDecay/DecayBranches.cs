namespace PolySorb.RawSignals;

/// <summary>A run's amounts (mol) against pressure (MPa), on its way up and on its way down.</summary>
internal sealed class DecayBranches
{
    private readonly List<(double Pressure, Uncertain Moles)> up = [(0, 0)],
        down = [];

    /// <summary>Of several loops, the first counts.</summary>
    public DecayBranches(DecayRun run, IEnumerable<Sorbed?> states)
    {
        foreach (var (row, state) in states.TakeWhile(state => state is not null).Index())
        {
            var pressure = run.Finals[row];
            if (run.IsIntegral || (down.Count == 0 && pressure > up[^1].Pressure))
                up.Add((pressure, state!.Moles));
            else if (pressure < (down.Count == 0 ? up[^1] : down[^1]).Pressure)
                down.Add((pressure, state!.Moles));
            else if (down.Count > 0)
                break;
        }

        up.Sort((a, b) => a.Pressure.CompareTo(b.Pressure));
    }

    /// <summary>The most by which the way down lies above the way up beyond its error, as a share of the highest amount.</summary>
    public double Opening()
    {
        var gaps = down.Select(point => point.Moles - HighestOnWayUp(point.Pressure));
        return gaps.Where(gap => gap.Value > 3 * gap.StdError).Select(gap => gap.Value / up[^1].Moles.Value).DefaultIfEmpty().Max();
    }

    public Uncertain At(double pressure, bool isDesorption) =>
        isDesorption && down.Count > 0 ? Along([.. Enumerable.Reverse(down), up[^1]], pressure) : Along(up, pressure);

    private static Uncertain Along(List<(double Pressure, Uncertain Moles)> points, double pressure)
    {
        var found = points.FindIndex(point => point.Pressure >= pressure);
        return Between(points, found < 0 ? points.Count - 1 : Math.Max(1, found), pressure);
    }

    private static Uncertain Between(List<(double Pressure, Uncertain Moles)> points, int above, double pressure)
    {
        var (low, high) = (points[above - 1], points[above]);
        var share = high.Pressure == low.Pressure ? 0 : (pressure - low.Pressure) / (high.Pressure - low.Pressure);
        return (1 - share) * low.Moles + share * high.Moles;
    }

    /// <summary>A curved isotherm runs above its chord, but below the next chord drawn backwards.</summary>
    private Uncertain HighestOnWayUp(double pressure)
    {
        var above = Math.Max(1, up.FindIndex(point => point.Pressure >= pressure));
        var chord = Between(up, above, pressure);
        var beside = above + 1 < up.Count ? above + 1 : above - 1;
        if (pressure == 0)
            return chord;
        var bound = beside == 0 ? up[above].Moles : Between(up, beside, pressure);
        if (!(bound.Value > chord.Value))
            return chord;
        return bound.Value < up[above].Moles.Value ? bound : up[above].Moles;
    }
}
