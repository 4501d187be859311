using System.IO.Compression;

namespace PolySorb.Engine.Data;

/// <summary>Checks the ZIP archive of an .xlsx file before any of it is parsed.</summary>
internal static class WorkbookArchive
{
    private static readonly uint[] CrcOfByte =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(value => Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))),
    ];

    /// <summary>Unpacks every part, since the sizes that an archive states may be false, and nothing else tests its checksums.</summary>
    public static void Check(byte[] bytes, InputLocation file, long mostBytes = DataLimits.UnpackedBytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes, writable: false));
        if (!archive.Entries.Any(entry => entry.FullName.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            throw new InputException(file, "this is an archive, but no .xlsx workbook; save the table as .xlsx or as CSV");
        if (archive.Entries.Any(entry => entry.IsEncrypted))
            throw WorkbookReader.Locked(file);
        if (archive.Entries.Sum(entry => (double)entry.Length) > mostBytes)
            throw TooLarge();

        var (buffer, unpacked) = (new byte[1 << 16], 0L);
        foreach (var entry in archive.Entries)
        {
            using var part = entry.Open();
            var crc = uint.MaxValue;
            for (int count; (count = part.Read(buffer)) > 0;)
            {
                if ((unpacked += count) > mostBytes)
                    throw TooLarge();
                crc = Extend(crc, buffer.AsSpan(0, count));
            }

            if (~crc != entry.Crc32)
                throw new InvalidDataException($"The checksum of {CellText.Quote(entry.FullName)} is wrong.");
        }

        InputException TooLarge() =>
            new(file, $"the workbook unpacks to more than the limit of {mostBytes >> 20} MB; save the sheet that you need as CSV");
    }

    private static uint Extend(uint crc, ReadOnlySpan<byte> bytes)
    {
        var table = CrcOfByte;
        foreach (var next in bytes)
            crc = (crc >> 8) ^ table[(byte)(crc ^ next)];
        return crc;
    }
}
