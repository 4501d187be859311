using Newtonsoft.Json.Linq;
using PolySorb.Data;
using PolySorb.Data.Files;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Parameters;

namespace PolySorb.Authoring;

/// <summary>A file that was read without a study, to show or to draft one from.</summary>
/// <param name="Reader">The id of the plugin's reader, or "text table" or "workbook".</param>
/// <param name="Content">What a plugin's reader found; null for the engine's own tables.</param>
/// <param name="Tables">Its tables. A workbook has none where its sheet has yet to be chosen.</param>
internal sealed record SurveyedFile(string Reader, FileContent? Content, IReadOnlyList<TableSurvey> Tables)
{
    /// <summary>The names of a workbook's sheets.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>Those that could hold the data.</summary>
    public IReadOnlyList<string> CandidateSheets { get; init; } = [];

    /// <summary>About readers that failed to look at it.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>Reads the file of a data set's definition. Text is a spectrum only where no heading names a quantity.</summary>
    public static SurveyedFile Read(PartCatalog catalog, JObject dataSet, bool wantsSpectra)
    {
        var notices = new List<Notice>();
        var readers = new FileReaders(catalog.Registry, notices.Add);
        var library = new Lazy<ParameterLibrary>(() => new ParameterLibrary([.. catalog.Registry.Library]));
        var names = new NameMatcher(
            name => library.Value.Names.KnownGas(name),
            (role, name) => library.Value.Names.InRoleOfLibrary(role, name)
        );
        var file = catalog.Guarded(() => Read(catalog.Registry, readers, new JsonValue(dataSet, null), names, wantsSpectra));
        return file with { Notices = [.. notices.Distinct()] };
    }

    private static SurveyedFile Read(
        PartRegistry parts,
        FileReaders readers,
        SettingValue definition,
        NameMatcher names,
        bool wantsSpectra
    )
    {
        var path = definition.Required(DataSettings.File).Text();
        var file = new DiskFile(path, path);
        if (file.Length == 0)
            throw file.Error("the file is empty");
        if (readers.TryRead(file, wantsSpectra: false) is var (reader, content))
        {
            var chosen = DataSetReader.ChosenTable(content, definition);
            var tables = content.Tables.Where(table => chosen is null || table.Name == chosen);
            TableSurvey OfTable(Table table) => Survey(table.Name, DataSetReader.AsSource(reader, content, table, definition));
            return new SurveyedFile(reader.Id, content, [.. tables.Select(OfTable)]);
        }

        if (DataSetReader.IsWorkbook(file.Head))
        {
            var (grid, sheets) = WorkbookReader.TryRead(Bytes(), new InputLocation(path), definition);
            return new SurveyedFile(
                "workbook",
                null,
                grid is null ? [] : [Survey(sheets.Candidates[0], TableFinder.Find(grid, definition, names))]
            )
            {
                Sheets = sheets.All,
                CandidateSheets = sheets.Candidates,
            };
        }

        var mustBeTable = !wantsSpectra || definition.Members.Count > 1;
        if (mustBeTable)
            return AsText(TextTable());
        if (file.HeadText.Contains('\0', StringComparison.Ordinal))
        {
            var ids = parts.OfKind(PartKind.Reader).Select(part => part.Id).Order(StringComparer.Ordinal);
            throw file.Error(
                $"no reader recognises this file; PolySorb reads text tables, workbooks and these formats: {string.Join(", ", ids)}"
            );
        }

        var found = new Problems().Try(TextTable);
        if (found is null ? HasLineOfQuantities(file.HeadText, names) : IsLaboratoryTable(found, names))
            return AsText(found ?? TextTable());
        return readers.TryRead(file, wantsSpectra: true) is var (fallback, spectra)
            ? new SurveyedFile(fallback.Id, spectra, [])
            : AsText(found ?? TextTable());

        byte[] Bytes() => UserFile.ReadAllBytes(path, path, DataLimits.FileBytes);

        SourceTable TextTable() => TableFinder.Find(TextFileReader.Read(Bytes(), new InputLocation(path), definition), definition, names);

        TableSurvey Survey(string name, SourceTable table) => new(new TableDataSet(name, table, names, null));

        SurveyedFile AsText(SourceTable table) => new("text table", null, [Survey(Path.GetFileName(path), table)]);
    }

    private static bool IsLaboratoryTable(SourceTable table, NameMatcher names) =>
        table.Columns.Any(column => NamesQuantity(column.Heading, names))
        || table.Columns.Count(column => column.Heading.Name.Length > 0) > 2;

    private static bool HasLineOfQuantities(string head, NameMatcher names)
    {
        bool IsQuantity(string cell) => NamesQuantity(Heading.Parse(cell.Trim('"', ' ')), names);
        return head.Split('\n', '\r').Any(line => line.Split(',', ';', '\t', '|').Count(IsQuantity) >= 2);
    }

    /// <summary>The x, y, A and T of a spectrum are symbols of quantities too, but come without a unit that has a dimension.</summary>
    private static bool NamesQuantity(Heading heading, NameMatcher names) =>
        (heading.Name.Length > 2 || heading.Unit is { Measure.IsPlain: false }) && names.Recognizes(heading);
}
