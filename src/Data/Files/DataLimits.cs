namespace PolySorb.Data.Files;

/// <summary>The sizes beyond which a data file is refused. docs/data-files.md states them.</summary>
internal static class DataLimits
{
    public const int FileBytes = 256 << 20;
    public const int Lines = 5_000_000;
    public const int LineLength = 1_000_000;
    public const int Columns = 2_000;
    public const int UnpackedBytes = 1 << 30;
    public const int Sheets = 1_000;

    /// <summary>Rows times columns, up to a sheet's last cell.</summary>
    public const int SheetCells = 100_000_000;

    /// <summary>Headings further down are found only through <c>headerRow</c>.</summary>
    public const int RowsAboveHeadings = 1_000;

    /// <summary>A longer cell is a note, and names no quantity.</summary>
    public const int HeadingLength = 200;
}
