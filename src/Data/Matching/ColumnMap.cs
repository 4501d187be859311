using PolySorb.Data.Json;

namespace PolySorb.Data;

/// <summary>One entry of <c>columns</c>.</summary>
/// <param name="Name">The quantity's name, or whatever else a step may ask for.</param>
/// <param name="Gas">What follows the dot in the key.</param>
/// <param name="Column">The column; null where the user says that there is none.</param>
/// <param name="UnitText">The unit, where the entry states one.</param>
/// <param name="Place">The entry in the study.</param>
internal sealed record ColumnEntry(string Name, string? Gas, SourceColumn? Column, string? UnitText, SettingValue Place)
{
    public string Key => Gas is null ? Name : $"{Name}.{Gas}";

    public bool Is(string name) => NameKey.Of(Name) == NameKey.Of(name);

    public bool IsStandard => Is(ColumnMap.Uncertainty) || NameKey.Quantity(Name) is not null;
}

/// <summary>What a data set's <c>columns</c> says.</summary>
internal sealed class ColumnMap
{
    public const string Uncertainty = "uncertainty";

    private readonly List<ColumnEntry> entries = [];
    private readonly HashSet<string> askedFor = [];

    public ColumnMap(SourceTable table, NameMatcher names)
    {
        if (table.Definition[DataSettings.Columns] is not { } columns)
            return;
        var problems = new Problems();
        foreach (var (key, value) in columns.Members)
        {
            problems.Try(() =>
            {
                var entry = Read(key, value, isNull: columns[key] is null, table, names);
                CheckKey(entry, names);
                if (entries.Find(other => other.Is(entry.Name) && names.SameGas(other.Gas, entry.Gas)) is { } same)
                    throw value.Error($"'{key}' and '{same.Key}' mean the same quantity; remove one of them");
                entries.Add(entry);
            });
        }

        problems.ThrowIfAny();
    }

    /// <summary>The entries that are no standard quantity, and that no step has asked for.</summary>
    public IEnumerable<ColumnEntry> Unused => entries.Where(entry => !entry.IsStandard && !askedFor.Contains(NameKey.Of(entry.Name)));

    public IEnumerable<ColumnEntry> For(string name)
    {
        askedFor.Add(NameKey.Of(name));
        return entries.Where(entry => entry.Is(name));
    }

    /// <summary>The entry with this whole key, such as <c>gas</c> or <c>uptake.CO2</c>.</summary>
    public ColumnEntry? WithKey(string key)
    {
        var found = entries.Find(entry => NameKey.Of(entry.Key) == NameKey.Of(key));
        if (found is not null)
            askedFor.Add(NameKey.Of(found.Name));
        return found;
    }

    /// <summary>Whether the user has said which quantity the column is, so that it is no other.</summary>
    public bool Claims(SourceColumn column) => entries.Any(entry => entry.Column == column && entry.IsStandard);

    /// <summary>Whether any entry names the column.</summary>
    public bool Names(SourceColumn column) => entries.Any(entry => entry.Column == column);

    public string? UnitOf(SourceColumn column) => entries.Find(entry => entry.Column == column && entry.UnitText is not null)?.UnitText;

    /// <summary>The entry that gives a column a meaning and a unit, for messages.</summary>
    public static string Example(string key, SourceColumn column, string unit) =>
        $"\"columns\": {{\"{key}\": {{\"heading\": \"{column.Heading.Text}\", \"unit\": \"{unit}\"}}}}";

    private static ColumnEntry Read(string key, SettingValue value, bool isNull, SourceTable table, NameMatcher names)
    {
        var parts = key.Split('.', 2, StringSplitOptions.TrimEntries);
        var name = parts[0];
        var gas = parts.ElementAtOrDefault(1);
        if (isNull)
            return new ColumnEntry(name, gas, null, null, value);

        if (value.IsGroup)
            value.RefuseUnknownKeys(["heading", "unit"]);
        var heading = value.IsGroup ? value["heading"] : value;
        var column = heading is null
            ? NamedAs(name, table, names) ?? throw value.Error("'heading' is missing")
            : table.Single(heading.Text(), heading.Location)
                ?? throw heading.Error($"no column has the heading '{heading.Text()}'; {table.HintAtHeading(heading.Text())}");
        var unit = value.IsGroup ? value["unit"] : null;
        if (unit is not null && !Unit.TryParse(unit.Text(), out _))
            throw unit.Error($"'{unit.Text()}' is not a known unit{ColumnUnit.HintAt(unit.Text())}");
        return new ColumnEntry(name, gas, column, unit?.Text(), value);
    }

    /// <summary>The only column with a name of the quantity, for an entry that gives nothing but its unit.</summary>
    private static SourceColumn? NamedAs(string name, SourceTable table, NameMatcher names)
    {
        if (NameKey.Quantity(name) is not { } meant)
            return null;
        var matching = table.Columns.Where(column => names.Match(column.Heading.Name, meant) is not null).ToList();
        return matching.Count == 1 ? matching[0] : null;
    }

    private static void CheckKey(ColumnEntry entry, NameMatcher names)
    {
        if (entry.IsStandard)
        {
            if (entry.Gas is { } gas && !names.IsGas(gas))
                throw entry.Place.Error($"'{gas}' is not a substance of the library or the study");
            return;
        }

        // Any other key may be a plugin's quantity, so only what is very close to a standard one counts as a slip.
        var close = DataQuantities
            .All.Select(quantity => quantity.Name)
            .Append(Uncertainty)
            .Where(name => Math.Abs(name.Length - entry.Name.Length) <= (NameKey.Of(entry.Name).StartsWith(name[0]) ? 2 : 1));
        var meant = DataQuantities.All.FirstOrDefault(quantity => quantity.Aliases.Any(entry.Is))?.Name
            ?? Spelling.Nearest(entry.Name, close);
        if (meant is not null)
            throw entry.Place.Error($"'{entry.Name}' is not the name of a quantity; did you mean '{meant}'?");
    }
}
