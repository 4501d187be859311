using System.Globalization;
using static PolySorb.Instruments.FtIr.Readers.SpectrumUnits;

namespace PolySorb.Instruments.FtIr.Readers;

[ExportPart]
public sealed class OmnicReader : FileReaderPart
{
    private const int TitleAt = 30,
        TitleLength = 256,
        EntryCountAt = 294,
        TimeAt = 296,
        DirectoryAt = 304,
        EntryLength = 16;
    private const byte HeaderKey = 2,
        ValuesKey = 3,
        CommentKey = 4,
        HistoryKey = 27,
        GroupTitleKey = 107;

    public override string Id => "omnic";

    public override string Summary => "a Thermo OMNIC spectrum or group of spectra (.spa, .spg)";

    private static ReadOnlySpan<byte> SeriesMark => "Spectral Exte File"u8;

    public override bool Recognizes(SourceFile file) =>
        (file.Head.StartsWith("Spectral Data File"u8) || file.Head.StartsWith(SeriesMark)) && file.Head.TrimEnd((byte)0).Contains((byte)0);

    public override FileContent Read(SourceFile file)
    {
        if (file.Head.StartsWith(SeriesMark))
            throw file.Error("this is an OMNIC series (.srs), which is not read; split it into .spa files, or save it as a group (.spg)");
        var bytes = new ByteRange(file);
        var top = bytes.Slice(0, DirectoryAt, "the file's header");
        var directory = bytes.Slice(DirectoryAt, top.U16(EntryCountAt) * EntryLength, "the directory");
        var blocks = Blocks(bytes, directory);
        var (headers, values, titles) = (blocks[HeaderKey].ToList(), blocks[ValuesKey].ToList(), blocks[GroupTitleKey].ToList());
        if (headers.Count == 0 || values.Count != headers.Count || (titles.Count != 0 && titles.Count != headers.Count))
            throw directory.Error(
                $"it lists {headers.Count} headers, {values.Count} blocks of values and {titles.Count} titles, which do not match; "
                    + "the file is corrupt"
            );
        ByteRange.RefuseOverlap([top, directory, .. headers, .. values, .. titles]);

        var (content, limits) = (new FileContent(), new SpectrumLimits(file));
        for (var i = 0; i < headers.Count; i++)
        {
            var title = titles.Count > 0 ? titles[i].Text(0, TitleLength) : top.Text(TitleAt, TitleLength);
            var secondsOfFile = headers.Count == 1 ? top.U32(TimeAt) : 0;
            var seconds = titles.Count > 0 ? titles[i].U32(TitleLength) : secondsOfFile;
            content.Spectra.Add(
                ReadSpectrum(headers[i], values[i], content, limits) with
                {
                    Title = title is "" ? null : title,
                    RecordedAt = seconds == 0 ? null : new DateTimeOffset(1899, 12, 31, 0, 0, 0, TimeSpan.Zero).AddSeconds(seconds),
                }
            );
        }

        content.Note("title", top.Text(TitleAt, TitleLength));
        if (headers is [var only])
            NoteMeasurement(only, blocks, content);
        return content;
    }

    private static ILookup<byte, ByteRange> Blocks(ByteRange bytes, ByteRange directory) =>
        Enumerable
            .Range(0, directory.Length / EntryLength)
            .Select(entry => entry * EntryLength)
            .Where(at => directory.U8(at) >= HeaderKey)
            .ToLookup(directory.U8, at => bytes.Slice(directory.U32(at + 2), directory.U32(at + 6), BlockName(directory.U8(at))));

    private static string BlockName(byte key) =>
        key switch
        {
            HeaderKey => "a spectrum's header",
            ValuesKey => "a spectrum's block of values",
            GroupTitleKey => "a spectrum's title",
            _ => $"a block of kind {key}",
        };

    private static Spectrum ReadSpectrum(ByteRange header, ByteRange values, FileContent content, SpectrumLimits limits)
    {
        long points = header.U32(4);
        if (points * sizeof(float) != values.Length)
            throw header.Error($"it states {points} points, but their block has {values.Length} bytes; the file is corrupt");
        var x = EvenGrid.Between(
            header.F32(16),
            header.F32(20),
            limits.Admit(points, $"spectrum {content.Spectra.Count + 1}"),
            header.Error
        );
        var y = content.WithoutInfinities(values.Singles());
        return new Spectrum(x, y, XUnit(header.U8(8)), Scaled(YUnit(header.U8(12)), y, content));
    }

    private static void NoteMeasurement(ByteRange header, ILookup<byte, ByteRange> blocks, FileContent content)
    {
        if (header.Holds(36, 4) && header.U32(36) is > 0 and var scans)
            content.Note("scans", scans.ToString(CultureInfo.InvariantCulture));
        content.Note("comment", blocks[CommentKey].FirstOrDefault()?.Text());
        content.Note("history", blocks[HistoryKey].FirstOrDefault()?.Text());
    }

    private static string XUnit(byte code) =>
        code switch
        {
            0 => "",
            1 => Wavenumber,
            2 => Points,
            3 => Nanometre,
            4 => Micrometre,
            32 => RamanShift,
            _ => $"OMNIC unit {code}",
        };

    private static string YUnit(byte code) =>
        code switch
        {
            0 => "",
            11 => PercentReflectance,
            12 => LogReflectance,
            15 => SingleBeam,
            16 => PercentTransmittance,
            17 => Absorbance,
            20 => KubelkaMunk,
            21 => Reflectance,
            22 => "V",
            26 => "photoacoustic",
            31 => "Raman intensity",
            _ => $"OMNIC unit {code}",
        };
}
