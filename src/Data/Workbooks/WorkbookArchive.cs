using System.IO.Compression;
using System.IO.Hashing;
using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Checks the ZIP archive of an .xlsx file before any of it is parsed.</summary>
internal static class WorkbookArchive
{
    /// <summary>The end of each piece is kept before the next, so that no mark is missed between them.</summary>
    private const int Overlap = 8;

    /// <summary>Unpacks every part, since the sizes that an archive states may be false, and nothing else tests its checksums.</summary>
    public static ErrorCells Check(byte[] bytes, InputLocation file, long mostBytes = DataLimits.UnpackedBytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes, writable: false));
        if (!archive.Entries.Any(entry => entry.FullName.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            throw new InputException(file, "this is a ZIP archive, but not an .xlsx workbook; save the table as .xlsx or as CSV");
        if (archive.Entries.Any(entry => entry.IsEncrypted))
            throw WorkbookReader.Locked(file);
        if (archive.Entries.Sum(entry => (double)entry.Length) > mostBytes)
            throw TooLarge();

        var buffer = new byte[1 << 16];
        var unpacked = 0L;
        var withErrors = new HashSet<string>();
        foreach (var entry in archive.Entries)
        {
            using var part = entry.Open();
            var crc = new Crc32();
            for (int count; (count = part.Read(buffer.AsSpan(Overlap))) > 0;)
            {
                if ((unpacked += count) > mostBytes)
                    throw TooLarge();
                crc.Append(buffer.AsSpan(Overlap, count));
                if (ErrorCells.AreIn(buffer.AsSpan(0, Overlap + count)))
                    withErrors.Add(entry.FullName);
                buffer.AsSpan(count, Overlap).CopyTo(buffer);
            }

            if (crc.GetCurrentHashAsUInt32() != entry.Crc32)
                throw new InvalidDataException($"The checksum of {CellText.Quote(entry.FullName)} is wrong.");
        }

        return new ErrorCells(bytes, withErrors);

        InputException TooLarge() =>
            new(file, $"the workbook unpacks to more than the limit of {mostBytes >> 20} MB; save the sheet that you need as CSV");
    }
}
