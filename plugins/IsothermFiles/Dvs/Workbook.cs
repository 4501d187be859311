using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using ExcelDataReader;
using static System.FormattableString;

namespace PolySorb.IsothermFiles.Dvs;

/// <summary>Opens a workbook within limits, and turns whatever goes wrong with it into an input error.</summary>
internal static class Workbook
{
    private const long LargestUnpacked = 1L << 30,
        LargestSharedPart = 64 << 20,
        LargestFile = 256 << 20;

    public static void ReadSheets(SourceFile file, Action<Sheet> read)
    {
        if (file.Length > LargestFile)
            throw file.Error(Invariant($"a workbook may have {LargestFile >> 20} MB at most"));
        try
        {
            if (DvsMarks.IsZip(file))
                CheckParts(file);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var stream = file.OpenStream();
            using var reader = ExcelReaderFactory.CreateReader(stream);
            for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                if (reader.FieldCount > 0)
                    read(new Sheet(file, reader));
            }
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            // The library has no one kind of exception for a damaged file.
            throw file.Error($"the workbook is damaged or cut off ({FileText.WithoutControls(error.Message)})");
        }
    }

    /// <summary>Nothing else tests the checksums, and a damaged part can unpack to other digits.</summary>
    private static void CheckParts(SourceFile file)
    {
        using var zip = new ZipArchive(file.OpenStream());
        var hasLargeSharedPart = zip.Entries.Any(entry =>
            entry.Length > LargestSharedPart && (entry.Name.Begins("sharedStrings") || entry.Name.Begins("styles"))
        );
        if (hasLargeSharedPart || zip.Entries.Sum(entry => (double)entry.Length) > LargestUnpacked)
        {
            var limit = Invariant($"{LargestUnpacked >> 20} MB, and {LargestSharedPart >> 20} MB of text or styles");
            throw file.Error($"the workbook unpacks to more than the limit: {limit}");
        }

        var buffer = new byte[1 << 16];
        foreach (var entry in zip.Entries)
        {
            using var part = entry.Open();
            var crc = new Crc32();
            for (int count; (count = part.Read(buffer)) > 0;)
                crc.Append(buffer.AsSpan(0, count));

            if (crc.GetCurrentHashAsUInt32() != entry.Crc32)
                throw file.Error($"the workbook is damaged: its part {FileText.Quote(entry.FullName)} fails its checksum");
        }
    }
}
