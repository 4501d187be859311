using PolySorb.Data.Json;

namespace PolySorb.Data;

/// <summary>The keys of a data set that say what to read and how.</summary>
internal static class DataSettings
{
    public static Setting File { get; } = new("file", SettingKind.Text, "The data file, relative to the study.");

    public static Setting Table { get; } = new("table", SettingKind.List, "The data itself, in place of a file: [[headings], [row], ...].");

    public static Setting Sheet { get; } = new("sheet", SettingKind.Text, "Which sheet or table of the file to read.");

    public static Setting Range { get; } =
        new("range", SettingKind.Text, "The cells to read, such as B3:E20, or the columns, such as D:E; all if left out.");

    public static Setting Columns { get; } =
        new(
            "columns",
            SettingKind.Map,
            "Says which column holds a quantity: its heading, or {\"heading\", \"unit\"}, or null if no column holds it."
        );

    public static Setting Where { get; } =
        new(
            "where",
            SettingKind.Map,
            "Keeps only the rows in which a column has a given value, one of a list of values, or a value in {\"from\", \"to\"}."
        );

    public static Setting LeaveOut { get; } =
        new(
            "leaveOut",
            SettingKind.List,
            "The lines of the file, or the rows of the sheet, that are shown in figures but not used in calculations."
        )
        {
            Item = new("line", SettingKind.Count, "") { Positive = true },
        };

    public static Setting Decimal { get; } =
        new("decimal", SettingKind.Text, "The decimal mark; detected for each column if left out.") { Choices = [".", ","] };

    public static Setting Separator { get; } =
        new("separator", SettingKind.Text, "The character between the cells; detected if left out.")
        {
            Choices = [",", ";", "|", "tab", "space"],
        };

    public static Setting Encoding { get; } =
        new("encoding", SettingKind.Text, "The file's encoding, such as shift_jis; UTF-8, UTF-16 and Windows-1252 are detected.");

    public static Setting HeaderRow { get; } =
        new("headerRow", SettingKind.Count, "The line that holds the headings, or 0 if there are none; detected if left out.");

    public static Setting FirstRow { get; } =
        new("firstRow", SettingKind.Count, "The first line of data to read; the one below the headings if left out.") { Positive = true };

    public static Setting LastRow { get; } =
        new("lastRow", SettingKind.Count, "The last line to read; the end of the file if left out.") { Positive = true };

    public static Setting IgnoreExtraCells { get; } =
        new(
            "ignoreExtraCells",
            SettingKind.Flag,
            "Whether to ignore cells to the right of the last heading, which may otherwise show shifted columns; false if left out."
        );

    public static Setting DateOrder { get; } =
        new("dateOrder", SettingKind.Text, "The order of day, month and year, where dates do not show it.")
        {
            Choices = ["dmy", "mdy", "ymd"],
        };

    public static Setting Clock { get; } =
        new("clock", SettingKind.Text, "Whether a time such as 12:30 is hours and minutes, or minutes and seconds.")
        {
            Choices = ["hh:mm", "mm:ss"],
        };

    public static Setting SampleMass { get; } =
        new(
            "sampleMass",
            SettingKind.Quantity,
            "The mass of the dry sample; needed if a column gives the amount of gas in the whole sample."
        )
        {
            Unit = "g",
            Positive = true,
        };

    public static IReadOnlyList<Setting> All { get; } =
    [
        File,
        Table,
        Sheet,
        Range,
        Columns,
        Where,
        LeaveOut,
        Decimal,
        Separator,
        Encoding,
        HeaderRow,
        FirstRow,
        LastRow,
        IgnoreExtraCells,
        DateOrder,
        Clock,
        SampleMass,
    ];

    /// <summary>A setting that would have no effect shows that the source is not what the user thinks.</summary>
    public static void Refuse(this SettingValue definition, string source, params ReadOnlySpan<Setting> settings)
    {
        foreach (var setting in settings)
        {
            if (definition[setting] is { } value)
                throw value.Error($"\"{setting.Name}\" does not apply to {source}; remove it");
        }
    }

    public static string? Choice(this SettingValue definition, Setting setting) =>
        definition[setting] is { } value ? SettingsCheck.Choice(value, setting.Choices) : null;
}
