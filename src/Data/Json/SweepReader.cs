namespace PolySorb.Data.Json;

/// <summary>Reads a condition: one quantity, a list, or evenly spaced points.</summary>
internal static class SweepReader
{
    public static IReadOnlyList<double> Read(SettingValue value, string unit)
    {
        if (!value.IsGroup)
            return value.Items is { Count: > 0 } items
                ? [.. items.Select(item => item.Quantity(unit))]
                : throw value.Error("the list is empty");

        value.RefuseUnknownKeys(["from", "to", "points", "spacing"]);
        if (value["from"] is not { } first || value["to"] is not { } last || value["points"] is not { } count)
            throw value.Error("a sweep (a series of spaced values) needs \"from\", \"to\" and \"points\"");
        var from = first.Quantity(unit);
        var to = last.Quantity(unit);
        var points = count.Count();
        if (points > Limits.RowsOfAStep || points < (from == to ? 1 : 2))
            throw count.Error($"a sweep must have from 2 to {Limits.RowsOfAStep} points");

        var logarithmic = value["spacing"] is { } spacing && SettingsCheck.Choice(spacing, ["linear", "log"]) == "log";
        if (!logarithmic)
            return Spaced.Evenly(from, to, points);
        return from > 0 && to > 0
            ? Spaced.Logarithmically(from, to, points)
            : throw value.Error("with log spacing, \"from\" and \"to\" must both be above zero");
    }
}
