using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Turns a sheet of an Excel workbook into a grid.</summary>
internal static class WorkbookReader
{
    /// <summary>What a workbook has, where the user has not said which sheet to read.</summary>
    /// <param name="All">The names of its sheets.</param>
    /// <param name="Candidates">Those with a table or, where none has one, those with anything in them.</param>
    public sealed record SheetList(IReadOnlyList<string> All, IReadOnlyList<string> Candidates);

    public static Grid Read(byte[] bytes, InputLocation file, SettingValue definition)
    {
        var (grid, sheets) = TryRead(bytes, file, definition);
        if (grid is not null)
            return grid;
        if (sheets.Candidates.Count == 0)
            throw new InputException(file, "the workbook is empty");
        throw new InputException(
            file,
            $"the data could be in any of the sheets {CellText.List(sheets.Candidates)}; "
                + $"choose one, as in \"sheet\": \"{sheets.Candidates[0]}\""
        );
    }

    /// <summary>The grid is null where no sheet is named, and not exactly one could be meant.</summary>
    public static (Grid? Grid, SheetList Sheets) TryRead(byte[] bytes, InputLocation file, SettingValue definition)
    {
        definition.Refuse("a workbook", DataSettings.Separator);
        var range = CellRange.Of(definition);
        if (definition[DataSettings.LastRow] is { } last)
            range = range with { LastRow = Math.Min(range.LastRow, last.Count() - 1) };
        try
        {
            var errors = bytes[0] == 'P' ? WorkbookArchive.Check(bytes, file) : null;
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            var configuration = new ExcelReaderConfiguration();
            if (TextFileReader.StatedEncoding(definition) is { } encoding)
                configuration.FallbackEncoding = encoding;
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes, writable: false), configuration);
            if (reader.ResultsCount > DataLimits.Sheets)
                throw new InputException(file, $"the workbook has more sheets than the limit of {DataLimits.Sheets}");

            var all = Each(reader).ToList();
            var (candidates, grid) = definition[DataSettings.Sheet] is { } name
                ? ([Named(name, all)], null)
                : Candidates(reader, file, errors);
            if (candidates is not [var chosen])
                return (null, new SheetList(all, candidates));
            if (grid is null || range != CellRange.Everything)
            {
                MoveTo(reader, all.IndexOf(chosen));
                grid = SheetReader.Read(reader, file, range, errors);
            }

            if (grid.RowCount == 0)
                throw new InputException(grid.Source, range == CellRange.Everything ? "the sheet is empty" : "the range is empty");
            grid.Sheets = all;
            return (grid, new SheetList(all, candidates));
        }
        catch (InvalidPasswordException)
        {
            throw Locked(file);
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            // The library meets damage with whatever exception its parsing happens to cause.
            throw new InputException(
                file,
                $"this is not an Excel workbook, or it is damaged; save it again as .xlsx or as CSV. ({error.Message})"
            );
        }
    }

    public static InputException Locked(InputLocation file) =>
        new(file, "the workbook is protected by a password; save a copy without one");

    /// <summary>Moves the reader to each sheet in turn.</summary>
    private static IEnumerable<string> Each(IExcelDataReader reader)
    {
        reader.Reset();
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
            yield return reader.Name;
    }

    private static void MoveTo(IExcelDataReader reader, int sheetIndex)
    {
        reader.Reset();
        for (var i = 0; i < sheetIndex; i++)
            reader.NextResult();
    }

    private static string Named(SettingValue name, List<string> sheets) =>
        sheets.Find(sheet => sheet == name.Text())
        ?? sheets.Find(sheet => Heading.Tidy(sheet).Equals(Heading.Tidy(name.Text()), StringComparison.OrdinalIgnoreCase))
        ?? throw name.Error($"there is no sheet '{name.Text()}'; {Spelling.Hint(name.Text(), sheets)}");

    /// <summary>The sheets that could be meant, and the grid of the first.</summary>
    private static (List<string> Names, SheetGrid? First) Candidates(IExcelDataReader reader, InputLocation file, ErrorCells? errors)
    {
        var names = new List<string>();
        var best = 0;
        SheetGrid? first = null;
        foreach (var name in Each(reader))
        {
            var grid = SheetReader.Read(reader, file, CellRange.Everything, errors);
            if (grid.RowCount == 0)
                continue;
            var rank = HoldsTable(grid) ? 2 : 1;
            if (rank > best)
            {
                names = [];
                best = rank;
                first = grid;
            }

            if (rank == best)
                names.Add(name);
        }

        return (names, first);
    }

    /// <summary>A cover sheet has numbers too, but not several to a row.</summary>
    private static bool HoldsTable(Grid grid) => Enumerable.Range(0, grid.RowCount).Where(row => grid.CountValues(row) >= 2).Skip(1).Any();
}
