using PolySorb.Data;

namespace PolySorb.Engine.Parameters;

/// <summary>The temperatures (K) and pressures (MPa) within which a model or some values are known to hold.</summary>
internal sealed record Validity(string Subject, Interval? Temperature, Interval? Pressure)
{
    /// <summary>A warning where some of the conditions lie outside, or null.</summary>
    public Notice? Check(Interval? temperatures, Interval? pressures, DisplayUnits units)
    {
        var exceeded = new[]
        {
            Excess(Temperature, temperatures, value => units.Format("temperature", "K", value)),
            Excess(Pressure, pressures, value => units.Format("pressure", "MPa", value)),
        }
            .OfType<string>()
            .ToList();
        var text = $"This result extrapolates outside the range of {Subject}: {string.Join("; ", exceeded)}.";
        return exceeded.Count == 0 ? null : Notice.Warning(NoticeCodes.Extrapolated, text);
    }

    private static string? Excess(Interval? valid, Interval? used, Func<double, string> shown)
    {
        if (valid is not var (from, to) || used is not var (lowest, highest))
            return null;
        if (lowest >= from * (1 - 1e-6) && highest <= to * (1 + 1e-6))
            return null;
        return $"it reaches {shown(highest > to * (1 + 1e-6) ? highest : lowest)}, and the range is {shown(from)} to {shown(to)}";
    }
}
