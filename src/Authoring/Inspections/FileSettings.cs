using System.Globalization;
using Newtonsoft.Json.Linq;
using PolySorb.Data;
using PolySorb.Data.Json;

namespace PolySorb.Authoring;

/// <summary>The settings of a study that can be given as text, by their names, for a file that has no study yet.</summary>
/// <remarks>
/// An entry of <c>columns</c>, <c>unit</c> or <c>where</c> is written <c>key=value</c>, a range as <c>key=from..to</c>. The JSON that
/// a study would hold serves too.
/// </remarks>
public static class FileSettings
{
    private static readonly Setting ColumnUnit = new(
        "unit",
        SettingKind.Map,
        "The unit of a quantity's column, if its heading does not give one."
    );

    /// <summary>Those that say how a table is read.</summary>
    public static IReadOnlyList<Setting> OfTable { get; } =
    [.. DataSettings.All.Except([DataSettings.File, DataSettings.Table, DataSettings.LeaveOut]), ColumnUnit];

    /// <summary>Those of the step that a signal against time is drafted with.</summary>
    public static IReadOnlyList<Setting> OfSignal { get; } =
    [
        new("signal", SettingKind.Text, "The heading of the signal's column."),
        new("start", SettingKind.Text, "The time at which the gas was let in."),
        new("endValue", SettingKind.Text, "The signal at equilibrium, for a sorption curve that stopped early."),
        new("dryMass", SettingKind.Text, "The mass of the dry sample on a balance."),
        new("area", SettingKind.Text, "The membrane's area, for a time lag."),
        new("volume", SettingKind.Text, "The downstream volume, for a time lag."),
        new("pressure", SettingKind.Text, "The upstream pressure, for a time lag."),
        new("sweepFlow", SettingKind.Text, "The flow of the sweep gas, for a time lag."),
    ];

    /// <summary>The data set that a study would have for a file.</summary>
    internal static JObject DataSet(string path, IEnumerable<KeyValuePair<string, string>> settings)
    {
        var definition = new JObject { [DataSettings.File.Name] = path };
        var units = new JObject();
        foreach (var (name, text) in settings.Where(entry => !OfSignal.Any(setting => setting.Name == entry.Key)))
        {
            var setting = OfTable.FirstOrDefault(setting => setting.Name == name)
                ?? throw Refusal.Of($"there is no setting '{name}'; {Spelling.Hint(name, OfTable.Select(setting => setting.Name))}");
            if (setting.Kind != SettingKind.Map)
            {
                definition[name] = Value(setting, text);
                continue;
            }

            var map = setting == ColumnUnit ? units : (JObject)(definition[name] ??= new JObject());
            map.Merge(Entries(setting, text));
        }

        foreach (var (key, unit) in units)
        {
            var columns = definition[DataSettings.Columns.Name] ??= new JObject();
            var entry = columns[key] as JObject ?? (columns[key] is { } heading ? new JObject { ["heading"] = heading } : []);
            entry["unit"] = unit;
            columns[key] = entry;
        }

        var problems = new Problems();
        SettingsCheck.Check(new JsonValue(definition, null), DataSettings.All, problems);
        problems.ThrowIfAny();
        return definition;
    }

    private static JToken Value(Setting setting, string text) =>
        setting.Kind switch
        {
            SettingKind.Count when int.TryParse(text, CultureInfo.InvariantCulture, out var count) => count,
            SettingKind.Flag when bool.TryParse(text, out var flag) => flag,
            _ => text,
        };

    private static JObject Entries(Setting setting, string text)
    {
        if (text.TrimStart().StartsWith('{'))
            return (JObject)JsonFile.Parse(text, setting.Name).Token;
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var value])
            throw Refusal.Of($"{setting.Name}: write '{text}' as NAME=VALUE, such as pressure=P1");
        if (setting != DataSettings.Where || value.Split("..", StringSplitOptions.TrimEntries) is not [var from, var to])
            return new JObject { [key] = value == "null" ? JValue.CreateNull() : value };
        JProperty[] ends = [new("from", from), new("to", to)];
        return new JObject { [key] = new JObject(ends.Where(end => end.Value.ToString().Length > 0)) };
    }
}
