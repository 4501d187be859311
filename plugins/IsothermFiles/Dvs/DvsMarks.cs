using System.IO.Compression;
using System.Text;

namespace PolySorb.IsothermFiles.Dvs;

/// <summary>Tells a DVS workbook from others without parsing it. Anyone may call a sheet "DVS Data", so a title must show too.</summary>
internal static class DvsMarks
{
    public const string DataSheet = "DVS Data",
        ReportSheet = "Iso Report";

    private const int BytesOfNames = 1 << 20,
        BytesOfASheet = 32 << 10,
        MostSheetsSearched = 50;

    public static bool IsZip(SourceFile file) => file.Head.StartsWith("PK\u0003\u0004"u8);

    public static bool AreIn(SourceFile file)
    {
        ReadOnlySpan<byte> compoundFile = [0xD0, 0xCF, 0x11, 0xE0];
        try
        {
            return IsZip(file) ? AreInZip(file) : file.Head.StartsWith(compoundFile) && AreInCompoundFile(file);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // The reader of ordinary workbooks says what is wrong with it.
            return false;
        }
    }

    private static bool AreInZip(SourceFile file)
    {
        using var zip = new ZipArchive(file.OpenStream());
        IEnumerable<byte[]> Starts(string name, int bytes) =>
            zip
                .Entries.Where(entry => entry.FullName.Begins(name))
                .Take(MostSheetsSearched)
                .Select(entry => Start(entry.Open(), Math.Min(entry.Length, bytes)));
        return Starts("xl/workbook.", BytesOfNames).Any(HasSheet)
            && Starts("xl/sharedStrings.", BytesOfNames).Concat(Starts("xl/worksheets/sheet", BytesOfASheet)).Any(HasTitle);
    }

    private static bool AreInCompoundFile(SourceFile file)
    {
        var start = Start(file.OpenStream(), Math.Min(file.Length, BytesOfNames));
        return HasSheet(start) && HasTitle(start);
    }

    private static byte[] Start(Stream stream, long length)
    {
        using (stream)
        {
            var bytes = new byte[length];
            stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return bytes;
        }
    }

    private static bool HasSheet(byte[] bytes) => Has(bytes, DataSheet) || Has(bytes, ReportSheet);

    private static bool HasTitle(byte[] bytes) =>
        (Has(bytes, "DVS-") && Has(bytes, "-Data-File")) || Has(bytes, "DVS Isotherm Analysis Report");

    private static bool Has(ReadOnlySpan<byte> bytes, string text) =>
        bytes.IndexOf(Encoding.UTF8.GetBytes(text)) >= 0 || bytes.IndexOf(Encoding.Unicode.GetBytes(text)) >= 0;
}
