using PolySorb.Data.Files;
using PolySorb.Data.Json;

namespace PolySorb.Data;

/// <summary>
/// Reads a study's data sets. A source becomes a <see cref="Grid"/> of cells, <see cref="TableFinder"/> finds the
/// <see cref="SourceTable"/> in it, and <see cref="TableDataSet"/> matches its columns to quantities.
/// </summary>
internal static class DataSetReader
{
    /// <summary>The keys of a data set that say what to read and how.</summary>
    public static IReadOnlyList<Setting> Settings => DataSettings.All;

    public static DataSet Read(
        string name,
        SettingValue definition,
        string studyFolder,
        NameMatcher names,
        DisplayUnits units
    )
    {
        var table = (definition[DataSettings.File], definition[DataSettings.Table]) switch
        {
            ({ } file, null) => TableFinder.Find(ReadFile(file, studyFolder, definition), definition, names),
            (null, { } rows) => TableFinder.Find(InlineGrid.Read(rows, definition), namesRow: 0, definition, names),
            _ => throw definition.Error("a data set needs either \"file\" or \"table\""),
        };
        return new TableDataSet(name, table, names, units);
    }

    /// <summary>An earlier step's result as a data set.</summary>
    public static DataSet FromColumns(
        string name,
        IReadOnlyList<Column> columns,
        SettingValue definition,
        NameMatcher names
    )
    {
        var grid = new ResultGrid(columns) { Source = definition.Location with { Path = $"the result '{name}'" } };
        return new TableDataSet(name, grid.AsTable(definition), names, null);
    }

    /// <summary>A table that a file reader gave; <c>sheet</c> picks one of several.</summary>
    public static DataSet FromFile(
        string name,
        FileReaderPart reader,
        FileContent content,
        SettingValue definition,
        NameMatcher names
    )
    {
        var file = definition.Required(DataSettings.File);
        if (content.Tables.Count == 0)
            throw file.Error($"this file was read as '{reader.Id}', but it contains no table");
        var chosen = ChosenTable(content, definition) ?? content.Tables[0].Name;
        var source = AsSource(reader, content, content.Tables.First(table => table.Name == chosen), definition);
        foreach (var warning in content.Warnings)
            source.Warn(warning);
        return new TableDataSet(name, source, names, null);
    }

    /// <summary>The name of the table that <c>sheet</c> picks; null where it is not given.</summary>
    public static string? ChosenTable(FileContent content, SettingValue definition) =>
        definition[DataSettings.Sheet] is { } sheet ? SettingsCheck.Choice(sheet, [.. content.Tables.Select(table => table.Name)]) : null;

    public static SourceTable AsSource(FileReaderPart reader, FileContent content, Table table, SettingValue definition)
    {
        definition.Refuse($"a file that '{reader.Id}' reads", DataSettings.Range, DataSettings.HeaderRow, DataSettings.LastRow);
        var place = new InputLocation(definition.Required(DataSettings.File).Text(), 0, table.Name);
        var source = new ResultGrid(table.Columns) { Source = place }.AsTable(definition);
        source.Metadata = content.Metadata;
        return source;
    }

    private static Grid ReadFile(SettingValue file, string studyFolder, SettingValue definition)
    {
        var shownName = file.Text();
        if (string.IsNullOrWhiteSpace(shownName))
            throw file.Error("the file's name is empty");
        var bytes = UserFile.ReadAllBytes(PathOf(shownName, studyFolder), shownName, DataLimits.FileBytes);
        var place = new InputLocation(shownName);
        return IsWorkbook(bytes) ? WorkbookReader.Read(bytes, place, definition) : TextFileReader.Read(bytes, place, definition);
    }

    /// <summary>A ZIP archive, a compound document, or the bare records of an early .xls file.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> head) =>
        head
            is [(byte)'P', (byte)'K', 3, 4, ..]
                or [0xD0, 0xCF, 0x11, 0xE0, ..]
                or [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, _, _, 5 or 16, 0, ..];

    /// <summary>Where a data file lies. A study written on Windows may part its folders with backslashes.</summary>
    public static string PathOf(string file, string studyFolder)
    {
        var path = Path.Combine(studyFolder, file);
        return File.Exists(path) ? path : Path.Combine(studyFolder, file.Replace('\\', '/'));
    }
}
