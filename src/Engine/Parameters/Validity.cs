using PolySorb.Data;

namespace PolySorb.Engine.Parameters;

/// <summary>The temperatures (K) and pressures (MPa) within which a model or some values are known to hold.</summary>
internal sealed record Validity(string Subject, Interval? Temperature, Interval? Pressure)
{
    /// <summary>Shares by which a range may be exceeded: two data sets never end at quite the same state.</summary>
    private const double TemperatureMargin = 0.002,
        PressureMargin = 0.02;

    /// <summary>The substance or pair that it limits; null for all.</summary>
    public ParameterKey? Key { get; init; }

    /// <summary>A warning where some of the conditions lie outside, or null.</summary>
    public Notice? Check(Reach reach, DisplayUnits units)
    {
        var used = reach.Of(Key);
        var exceeded = new[]
        {
            Excess(Temperature, used.Temperature, TemperatureMargin, value => units.Format("temperature", "K", value)),
            Excess(Pressure, used.Pressure, PressureMargin, value => units.Format("pressure", "MPa", value)),
        }
            .OfType<string>()
            .ToList();
        var text = $"This result extrapolates outside the range of {Subject}: {string.Join("; ", exceeded)}.";
        return exceeded.Count == 0 ? null : Notice.Warning(NoticeCodes.Extrapolated, text);
    }

    private static string? Excess(Interval? valid, Interval? used, double margin, Func<double, string> shown)
    {
        if (valid is not var (from, to) || used is not var (lowest, highest))
            return null;
        if (lowest >= from * (1 - margin) && highest <= to * (1 + margin))
            return null;
        return $"it reaches {shown(highest > to * (1 + margin) ? highest : lowest)}, and the range is {shown(from)} to {shown(to)}";
    }
}
