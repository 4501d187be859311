using System.Globalization;

namespace PolySorb.Data;

/// <summary>A rectangle of a sheet, counted from zero, with its ends.</summary>
internal readonly record struct CellRange(int FirstColumn, int FirstRow, int LastColumn, int LastRow)
{
    public static CellRange Everything { get; } = new(0, 0, int.MaxValue, int.MaxValue);

    /// <summary>A data set's <c>range</c>, or else everything.</summary>
    public static CellRange Of(SettingValue definition) => definition[DataSettings.Range] is { } cells ? Parse(cells) : Everything;

    /// <summary>Reads B3:E20; B3:E and B:E run to the end of the sheet.</summary>
    private static CellRange Parse(SettingValue setting)
    {
        var corners = setting
            .Text()
            .Replace("$", "", StringComparison.Ordinal)
            .ToUpperInvariant()
            .Split(':', StringSplitOptions.TrimEntries);
        if (corners.Length != 2 || Corner(corners[0]) is not var (left, top) || Corner(corners[1]) is not var (right, bottom))
            throw setting.Error($"'{setting.Text()}' is not a range of cells; write it as B3:E20, and name the sheet in \"sheet\"");
        var range = new CellRange(left, top ?? 0, right, bottom ?? int.MaxValue);
        return left <= right && range.FirstRow <= range.LastRow
            ? range
            : throw setting.Error("a range must begin with its top left cell and end with its bottom right cell");
    }

    public static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);

    public static (int Column, int? Row)? Corner(string text)
    {
        var letters = text.TakeWhile(char.IsAsciiLetterUpper).Count();
        if (letters is 0 or > 3)
            return null;
        var column = text.Take(letters).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;
        if (letters == text.Length)
            return (column, null);
        return int.TryParse(text.AsSpan(letters), NumberStyles.None, CultureInfo.InvariantCulture, out var row) && row > 0
            ? (column, row - 1)
            : null;
    }
}
