using Newtonsoft.Json.Linq;

namespace PolySorb.Authoring;

/// <summary>What a user says about a data file. Each is needed only where the file does not say.</summary>
public sealed record DraftHints
{
    /// <summary>Which sheet or table to read.</summary>
    public string? Sheet { get; init; }

    /// <summary>Which cells of the sheet to read, as B3:E20.</summary>
    public string? Range { get; init; }

    /// <summary>The polymer's name.</summary>
    public string? Polymer { get; init; }

    /// <summary>The gas's name.</summary>
    public string? Gas { get; init; }

    /// <summary>With its unit, as "35 degC".</summary>
    public string? Temperature { get; init; }

    /// <summary>Of a film, as "50 um".</summary>
    public string? Thickness { get; init; }

    /// <summary>Any of the <see cref="FileSettings"/>, by name. One that holds entries may come several times.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Settings { get; init; } = [];

    /// <summary>Where the user said this, if not in the options of a command.</summary>
    internal string? Origin { get; init; }

    /// <summary>What every model is told, as under a study's <c>parameters</c>.</summary>
    internal JObject Parameters { get; init; } = [];

    internal JObject DataSet(string path)
    {
        var settings = Settings.ToList();
        if (Range is not null)
            settings.Insert(0, new("range", Range));
        if (Sheet is not null)
            settings.Insert(0, new("sheet", Sheet));
        return FileSettings.DataSet(path, settings);
    }

    internal JObject OfSignal() =>
        new(
            Settings
                .Where(entry => FileSettings.OfSignal.Any(setting => setting.Name == entry.Key))
                .DistinctBy(entry => entry.Key)
                .Select(entry => new JProperty(entry.Key, entry.Value))
        );
}
