using System.Globalization;
using ExcelDataReader;
using static System.FormattableString;

namespace PolySorb.IsothermFiles.Dvs;

/// <summary>A sheet, whose rows can be read once.</summary>
internal sealed class Sheet(SourceFile file, IExcelDataReader reader)
{
    private const int MostRows = 1 << 20,
        MostColumns = 2000,
        ColumnsRead = 100;

    public string Name { get; } = reader.Name.Trim();

    public IEnumerable<SheetRow> Rows()
    {
        if (reader.FieldCount > MostColumns || reader.RowCount > MostRows)
            throw Error(Invariant($"a sheet may have {MostRows} rows and {MostColumns} columns at most"));
        for (var number = 1; reader.Read(); number++)
        {
            var cells = new object?[Math.Min(reader.FieldCount, ColumnsRead)];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = reader.GetValue(column);
            yield return new SheetRow(this, number, cells);
        }
    }

    public InputException Error(string cause, string cell = "") =>
        new(new InputLocation(file.Name, 0, $"sheet {FileText.Quote(Name)}{(cell.Length > 0 ? ", cell " : "")}{cell}"), cause);
}

/// <summary>A row's cells. Those beyond its end are empty.</summary>
internal sealed class SheetRow(Sheet sheet, int number, object?[] cells)
{
    public int Line => number;

    public bool IsEmpty => Array.TrueForAll(cells, cell => cell is null);

    public string Text(int column) => Convert.ToString(cells.ElementAtOrDefault(column), CultureInfo.InvariantCulture)?.Trim() ?? "";

    /// <summary>The first column whose text passes the test, or -1.</summary>
    public int Find(Func<string, bool> test) => Array.FindIndex(cells, cell => cell is string text && test(text.Trim()));

    public double? NumberOrNull(int column) =>
        column < cells.Length && cells[column] is double value && double.IsFinite(value) ? value : FileText.Number(Text(column));

    /// <summary>NaN for an empty cell.</summary>
    public double Number(int column) =>
        NumberOrNull(column)
        ?? (Text(column) is "" or "-" ? double.NaN : throw Error(column, $"{FileText.Quote(Text(column))} is not a number"));

    public InputException Error(int column, string cause) =>
        sheet.Error(cause, Invariant($"{(column < 26 ? "" : (char)('A' + column / 26 - 1))}{(char)('A' + column % 26)}{number}"));
}
