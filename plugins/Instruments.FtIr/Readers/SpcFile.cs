using System.Numerics;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>One reading of an SPC file: its subfiles, each a spectrum, and its log.</summary>
internal sealed class SpcFile
{
    private const int SubheaderLength = 32,
        DirectoryEntryLength = 12,
        LogHeaderLength = 64,
        LongestLog = 1 << 16;
    private const double LongestSeriesInSeconds = 1e9;

    private readonly FileContent content = new();
    private readonly SpectrumLimits limits;
    private readonly ByteRange bytes;
    private readonly SpcHeader header;
    private readonly string xUnit,
        yUnit,
        zUnit,
        comment;
    private readonly DateTimeOffset? recordedAt;
    private readonly List<ByteRange> used = [];
    private (double First, double Step)? evenZ;

    public SpcFile(SourceFile file)
    {
        (limits, bytes) = (new SpectrumLimits(file), new ByteRange(file));
        header = new SpcHeader(bytes);
        (xUnit, yUnit, zUnit, comment, recordedAt) = (header.XUnit, header.YUnit, header.ZUnit, header.Comment, header.RecordedAt);
    }

    public FileContent Read()
    {
        used.Add(header.Bytes);
        content.Note("comment", comment);
        if (header.HasPlanes)
            content.WarnOnce("the spectra lie in several planes; they are given in the file's order, without their z");
        if (header.HasOwnX && header.Points != 0)
            ReadByDirectory();
        else
            ReadInOrder();
        if (header.LogAt != 0)
            ReadLog();
        ByteRange.RefuseOverlap(used);
        return content;
    }

    private void ReadInOrder()
    {
        long at = header.Bytes.End;
        var sharedX = header.StoresX && !header.HasOwnX ? StoredX(ref at, header.Points) : null;
        do ReadSubfile(ref at, sharedX);
        while (header.HasSeveral && (header.Subfiles is { } count ? content.Spectra.Count < count : at < bytes.Length));

        // With too small a count in the header, part of the values would be stretched over the whole axis.
        var end = header.LogAt >= at ? Math.Min(header.LogAt, bytes.Length) : bytes.Length;
        if (bytes.Span[(int)at..(int)end].ContainsAnyExcept((byte)0, (byte)0x1A))
            content.WarnOnce($"the header does not account for bytes {at} to {end}; its counts may be corrupt");
    }

    private void ReadByDirectory()
    {
        var directory = Use(header.Points, Math.Max(header.Subfiles ?? 1, 1) * DirectoryEntryLength, "the directory");
        var total = 0L;
        for (var entry = 0; entry < directory.Length; entry += DirectoryEntryLength)
        {
            long at = directory.U32(entry);
            ReadSubfile(ref at, null);
            if ((total += at - directory.U32(entry)) > bytes.Length)
                throw directory.Error("its spectra overlap; the file is corrupt");
        }
    }

    private void ReadSubfile(ref long at, double[]? sharedX)
    {
        var name = $"spectrum {content.Spectra.Count + 1}";
        var subheader = Next(ref at, SubheaderLength, $"the header of {name}");
        var points = header.HasOwnX ? subheader.U32(16) : header.Points;
        var storedX = header.HasOwnX ? StoredX(ref at, points) : sharedX;
        var exponent = Exponent(subheader);
        var isShort = header.HasShortValues && exponent != SpcHeader.FloatExponent;
        var values = Next(ref at, points * (isShort ? 2 : 4), name);
        var count = limits.Admit(points, name);
        var x = storedX ?? (IReadOnlyList<double>)EvenGrid.Between(header.FirstX, header.LastX, count, header.Bytes.Error);
        var y = content.WithoutInfinities(Values(values, exponent, isShort));
        content.Spectra.Add(Labelled(new Spectrum(x, y, xUnit, SpectrumUnits.Y(yUnit, y, content)), subheader));
    }

    private int Exponent(ByteRange subheader)
    {
        if (!header.HasSeveral)
            return header.Exponent;
        var own = (sbyte)subheader.U8(1);
        if (own != 0 || header.Exponent != SpcHeader.FloatExponent)
            return own;
        content.WarnOnce(
            "the file's header announces floating-point values, but a spectrum's own header does not; "
                + "the values are read as floating-point numbers"
        );
        return header.Exponent;
    }

    private double[] Values(ByteRange values, int exponent, bool isShort)
    {
        if (exponent == SpcHeader.FloatExponent)
            return values.Singles();
        if (exponent is < sbyte.MinValue or > sbyte.MaxValue)
            throw header.Bytes.Error($"the exponent {exponent} is impossible; the file is corrupt");
        if (isShort)
            return values.Numbers(2, at => Math.ScaleB(values.I16(at), exponent - 16));

        // The old layout stores the more significant half first.
        return values.Numbers(4, at => Math.ScaleB((int)BitOperations.RotateLeft(values.U32(at), header.IsOld ? 16 : 0), exponent - 32));
    }

    private double[] StoredX(ref long at, long points)
    {
        var values = Next(ref at, points * sizeof(float), "the list of x values");
        if (points > SpectrumLimits.PointsPerSpectrum)
            limits.Admit(points, values.Name);
        var x = values.Singles();
        return Array.TrueForAll(x, double.IsFinite) ? x : throw values.Error("one of them is not a number; the file is corrupt");
    }

    private Spectrum Labelled(Spectrum spectrum, ByteRange subheader)
    {
        if (!header.HasSeveral)
            return spectrum with { Title = comment is "" ? null : comment, RecordedAt = recordedAt };
        var index = content.Spectra.Count;
        if (header.HasPlanes)
            return spectrum with { Title = $"spectrum {index + 1}" };
        evenZ ??= (subheader.F32(4), header.ZStep != 0 ? header.ZStep : subheader.F32(8) - subheader.F32(4));
        var z = header.HasOwnZ ? subheader.F32(4) : evenZ.Value.First + index * evenZ.Value.Step;
        var seconds = z * SpcUnits.SecondsIn(zUnit) ?? double.NaN;
        return spectrum with
        {
            Title = FormattableString.Invariant($"spectrum {index + 1}, z = {z:G7} {zUnit}").TrimEnd(),
            RecordedAt = Math.Abs(seconds) < LongestSeriesInSeconds ? recordedAt?.AddSeconds(seconds) : null,
        };
    }

    private void ReadLog()
    {
        var log = Use(header.LogAt, bytes.Slice(header.LogAt, LogHeaderLength, "the log's header").U32(0), "the log");
        if (log.Length < LogHeaderLength)
            return;
        var textAt = log.U32(8);
        if (textAt < LogHeaderLength || textAt >= log.Length)
            return;
        foreach (var line in log.Text((int)textAt, LongestLog).Split('\r', '\n'))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var key, var value])
                content.Note(key, value);
        }
    }

    private ByteRange Next(ref long at, long length, string name)
    {
        var range = Use(at, length, name);
        at = range.End;
        return range;
    }

    private ByteRange Use(long at, long length, string name)
    {
        used.Add(bytes.Slice(at, length, name));
        return used[^1];
    }
}
