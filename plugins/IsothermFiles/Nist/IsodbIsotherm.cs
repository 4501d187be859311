using System.Text.Json;

namespace PolySorb.IsothermFiles.Nist;

/// <summary>One isotherm in the JSON form of the NIST/ARPA-E database of adsorbents.</summary>
internal sealed class IsodbIsotherm(SourceFile file, JsonElement root)
{
    private static readonly DataQuantity[] Amounts = [DataQuantities.Uptake, DataQuantities.MolarUptake, DataQuantities.Concentration];

    private readonly IsothermContent content = new(file);

    public FileContent Read()
    {
        var gases = Items(root, "adsorbates");
        var points = Items(root, "isotherm_data");
        if (gases.Count == 0 || gases.Exists(gas => Text(gas, "name") is null))
            throw file.Error("'adsorbates' must give the name of each gas");
        var material = Member(root, "adsorbent") is { } adsorbent ? Text(adsorbent, "name") : null;
        content.Note("adsorbent", material);
        foreach (var key in new[] { "DOI", "articleSource", "category", "isotherm_type" })
            content.Note(key, Text(root, key));
        if (Text(root, "isotherm_type") == "excess")
            content.Warn("the amounts are excess amounts, which lie below the absolute ones in a dense gas");
        if (Text(root, "category") is "sim" or "mod" or "qua")
            content.Warn("the file says that these points were computed, not measured");

        var onlyGas = gases.Count == 1 ? Text(gases[0], "name") : null;
        foreach (var branch in points.GroupBy(point => Text(point, "branch")?.Begins("des") == true))
            content.Add(new Branch(branch.Key, Columns([.. branch], gases)) { Gas = onlyGas, Material = material });

        return content.Finish();
    }

    private static JsonElement? Member(JsonElement holder, string name) =>
        holder.ValueKind == JsonValueKind.Object && holder.TryGetProperty(name, out var value) ? value : null;

    private static string? Text(JsonElement holder, string name) =>
        Member(holder, name) is { ValueKind: JsonValueKind.String } value && value.GetString() is { Length: > 0 } text ? text : null;

    private static List<JsonElement> Items(JsonElement holder, string name) =>
        Member(holder, name) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];

    private static double Number(JsonElement? holder, string name) =>
        holder is { } known && Member(known, name) is { ValueKind: JsonValueKind.Number or JsonValueKind.String } value
            ? FileText.Number(value.ToString()) ?? double.NaN
            : double.NaN;

    /// <summary>A point's entry for a gas: by its InChIKey or, where the file has none, by its place.</summary>
    private static JsonElement? Species(JsonElement point, JsonElement gas, int place)
    {
        var all = Items(point, "species_data");
        var found = all.FindIndex(entry => Text(entry, "InChIKey") is { } key && key == Text(gas, "InChIKey"));
        if (found >= 0)
            return all[found];
        var hasKeys = Text(gas, "InChIKey") is not null && all.Exists(entry => Text(entry, "InChIKey") is not null);
        return !hasKeys && place < all.Count ? all[place] : null;
    }

    private List<Column> Columns(List<JsonElement> points, List<JsonElement> gases)
    {
        var kelvin = Number(root, "temperature");
        var level = Text(root, "pressureUnits") ?? throw file.Error("'pressureUnits' is missing");
        var isRelative = level.Is("relative");
        if (!isRelative && FileText.UnitOf(level, "MPa") is null)
            throw file.Error($"'pressureUnits' is '{level}', which is not a unit of pressure");
        var unit = Text(root, "adsorptionUnits") ?? throw file.Error("'adsorptionUnits' is missing");
        var amount = Array.Find(Amounts, quantity => FileText.UnitOf(unit, quantity.Unit) is not null)
            ?? throw file.Error($"'adsorptionUnits' is '{unit}'; an amount of gas per mass or per volume of the material is needed");

        List<Column> columns =
        [
            new(isRelative ? "activity" : "pressure", isRelative ? "" : level, points.ConvertAll(point => Number(point, "pressure"))),
        ];
        if (double.IsFinite(kelvin))
            columns.Add(new Column("temperature", "K", points.ConvertAll(_ => kelvin)));
        else
            content.Warn("the file gives no temperature, so the study's temperature is used");
        if (gases is [var only])
        {
            double Amount(JsonElement point) =>
                Number(Species(point, only, 0), "adsorption") is var own and not double.NaN ? own : Number(point, "total_adsorption");
            return [.. columns, new Column(amount.Name, unit, points.ConvertAll(Amount))];
        }

        if (Text(root, "compositionType") is not ("molefraction" or "volumefraction"))
            throw file.Error($"the mixture's 'compositionType' is '{Text(root, "compositionType")}', and only mole fractions are read");
        foreach (var (place, gas) in gases.Index())
        {
            List<double> Each(string key) => points.ConvertAll(point => Number(Species(point, gas, place), key));
            columns.Add(new Column($"vaporFraction.{Text(gas, "name")}", "mol/mol", Each("composition")));
            columns.Add(new Column($"{amount.Name}.{Text(gas, "name")}", unit, Each("adsorption")));
        }

        return columns;
    }
}
