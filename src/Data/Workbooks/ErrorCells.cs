using System.IO.Compression;
using System.Xml;

namespace PolySorb.Data;

/// <summary>Finds the cells of an .xlsx file that hold errors such as #DIV/0!, which the workbook library gives as empty.</summary>
internal sealed class ErrorCells(byte[] bytes, IReadOnlySet<string> partsWithErrors)
{
    /// <summary>Whether a piece of a sheet's XML has the mark of such a cell.</summary>
    public static bool AreIn(ReadOnlySpan<byte> xml) => xml.IndexOf("t=\"e\""u8) >= 0 || xml.IndexOf("t='e'"u8) >= 0;

    /// <summary>The columns for each row, both from zero.</summary>
    public ILookup<int, int>? Of(string sheet)
    {
        if (partsWithErrors.Count == 0)
            return null;
        using var archive = new ZipArchive(new MemoryStream(bytes, writable: false));
        ZipArchiveEntry? Part(string end) =>
            archive.Entries.FirstOrDefault(entry => entry.FullName.EndsWith(end, StringComparison.OrdinalIgnoreCase));
        var id = Attributes(Part("workbook.xml"), "sheet", "name", sheet, "id").FirstOrDefault();
        var target = Attributes(Part("workbook.xml.rels"), "Relationship", "Id", id, "Target").FirstOrDefault();
        if (target is null || Part(target.TrimStart('/', '.')) is not { } part || !partsWithErrors.Contains(part.FullName))
            return null;
        var corners = Attributes(part, "c", "t", "e", "r").Select(CellRange.Corner).OfType<(int Column, int? Row)>();
        return corners.ToLookup(corner => corner.Row ?? -1, corner => corner.Column);
    }

    /// <summary>One attribute of each element in which another has a certain value.</summary>
    private static IEnumerable<string> Attributes(ZipArchiveEntry? part, string element, string key, string? value, string wanted)
    {
        if (part is null)
            yield break;
        using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element || xml.LocalName != element || xml.GetAttribute(key) != value)
                continue;
            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted)
                    yield return xml.Value;
            }
        }
    }
}
