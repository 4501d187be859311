using static System.FormattableString;

namespace PolySorb.Engine.Parameters;

/// <summary>The temperatures (K) and pressures (MPa) within which a model or some values are known to hold.</summary>
internal sealed record Validity(string Subject, Interval? Temperature, Interval? Pressure)
{
    /// <summary>A warning where some of the conditions lie outside, or null.</summary>
    public string? Check(Interval? temperatures, Interval? pressures)
    {
        var exceeded = new[] { Excess(Temperature, temperatures, "K"), Excess(Pressure, pressures, "MPa") }.OfType<string>().ToList();
        return exceeded.Count == 0 ? null : $"This result extrapolates outside the range of {Subject}: {string.Join("; ", exceeded)}.";
    }

    private static string? Excess(Interval? valid, Interval? used, string unit)
    {
        if (valid is not var (from, to) || used is not var (lowest, highest)) return null;
        if (lowest >= from * (1 - 1e-6) && highest <= to * (1 + 1e-6)) return null;
        return Invariant($"it reaches {(highest > to * (1 + 1e-6) ? highest : lowest):G5} {unit}, and the range is {from:G5} to {to:G5} {unit}");
    }
}
