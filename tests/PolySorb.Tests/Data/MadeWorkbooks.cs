using System.IO.Compression;
using System.Security;
using System.Text;
using static System.FormattableString;

namespace PolySorb.Tests.Data;

/// <summary>A number with a cell format, or an error where the format is null.</summary>
internal sealed record Formatted(double Value, string? Format);

/// <summary>A sheet's cells, row by row from A1: a string, a number, a <see cref="Formatted"/> or null.</summary>
internal sealed record MadeSheet(string Name, params object?[][] Rows)
{
    public string[] Merged { get; init; } = [];

    public int HiddenRow { get; init; }
}

/// <summary>Writes the smallest workbooks that the formats allow.</summary>
internal static class MadeWorkbooks
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Xlsx(params MadeSheet[] sheets)
    {
        var formats = sheets
            .SelectMany(sheet => sheet.Rows)
            .SelectMany(row => row)
            .OfType<Formatted>()
            .Select(cell => cell.Format)
            .OfType<string>()
            .Distinct()
            .ToList();
        var listed = sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>");
        var targets = sheets.Select((_, i) => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>");
        var codes = formats.Select((format, i) => $"<numFmt numFmtId='{164 + i}' formatCode='{SecurityElement.Escape(format)}'/>");
        var styles = formats.Select((_, i) => $"<xf numFmtId='{164 + i}' applyNumberFormat='1'/>");
        return Zip([
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{string.Concat(listed)}</sheets></workbook>"),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(targets)}</Relationships>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet {Main}><numFmts>{string.Concat(codes)}</numFmts>"
                    + $"<cellXfs><xf numFmtId='0'/>{string.Concat(styles)}</cellXfs></styleSheet>"
            ),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i}.xml", SheetXml(sheet, formats))),
        ]);
    }

    /// <summary>The parts are stored, not packed, so that a test can damage a cell.</summary>
    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var part = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>The records of BIFF8, without the compound document around them.</summary>
    public static byte[] Xls(object[][] rows, bool isLocked = false)
    {
        byte[] Globals(int sheetAt) =>
            [
                .. Begin(5),
                .. isLocked ? Record(0x2F, [1, 0, 1, 0, 1, 0, .. new byte[48]]) : [],
                .. Record(0x85, [.. BitConverter.GetBytes(sheetAt), 0, 0, 4, 0, .. "Data"u8]),
                .. Record(0x0A, []),
            ];
        var cells = rows.SelectMany(
            (row, r) =>
                row.SelectMany(
                    (cell, c) =>
                        cell is string text
                            ? Record(0x204, [(byte)r, 0, (byte)c, 0, 0, 0, (byte)text.Length, 0, 1, .. Encoding.Unicode.GetBytes(text)])
                            : Record(0x203, [(byte)r, 0, (byte)c, 0, 0, 0, .. BitConverter.GetBytes((double)cell)])
                )
        );
        return [.. Globals(Globals(0).Length), .. Begin(16), .. cells, .. Record(0x0A, [])];

        static byte[] Begin(byte kind) => Record(0x809, [0, 6, kind, 0, .. new byte[12]]);

        static byte[] Record(int id, byte[] body) => [(byte)id, (byte)(id >> 8), (byte)body.Length, 0, .. body];
    }

    private static string SheetXml(MadeSheet sheet, List<string> formats)
    {
        var rows = sheet.Rows.Select(
            (row, r) =>
                $"<row r='{r + 1}'{(r + 1 == sheet.HiddenRow ? " hidden='1'" : "")}>"
                + $"{string.Concat(row.Select((cell, c) => CellXml($"{(char)('A' + c)}{r + 1}", cell, formats)))}</row>"
        );
        var merges = sheet.Merged.Select(cells => $"<mergeCell ref='{cells}'/>");
        return $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData><mergeCells>{string.Concat(merges)}</mergeCells></worksheet>";
    }

    private static string CellXml(string place, object? cell, List<string> formats) =>
        cell switch
        {
            null => "",
            string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            Formatted { Format: { } format } number => Invariant(
                $"<c r='{place}' s='{formats.IndexOf(format) + 1}'><v>{number.Value}</v></c>"
            ),
            Formatted => $"<c r='{place}' t='e'><v>#DIV/0!</v></c>",
            _ => Invariant($"<c r='{place}'><v>{cell}</v></c>"),
        };
}
