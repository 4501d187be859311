namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>The header of an SPC file, of the current or the old layout.</summary>
internal sealed class SpcHeader
{
    public const byte Current = 0x4B,
        BigEndian = 0x4C,
        Old = 0x4D;
    public const int OwnXFlag = 0x40,
        StoredXFlag = 0x80,
        FloatExponent = -128;

    private readonly int flags;

    public SpcHeader(ByteRange file)
    {
        IsOld = file.U8(1) == Old;
        Bytes = file.Slice(0, IsOld ? 224 : 512, "the file's header");
        flags = Bytes.U8(0);
        if (IsOld && StoresX)
            throw Bytes.Error("the old layout cannot store x values; the file is corrupt");
        if (IsOld && !float.IsInteger(Bytes.F32(4)))
            throw Bytes.Error("the number of points is not a whole number; the file is corrupt");
        if (!IsOld && (HasSeveral ? Subfiles == 0 : Subfiles > 1))
            throw Bytes.Error($"its flags do not fit its count of {Subfiles} spectra; the file is corrupt");
    }

    public ByteRange Bytes { get; }

    public bool IsOld { get; }

    public bool HasShortValues => (flags & 0x01) != 0;

    public bool HasSeveral => (flags & 0x04) != 0;

    public bool HasOwnZ => (flags & 0x18) != 0;

    public bool HasOwnX => (flags & OwnXFlag) != 0;

    public bool StoresX => (flags & StoredXFlag) != 0;

    public int Exponent =>
        IsOld switch
        {
            true when Bytes.I16(2) == 0x80 => FloatExponent,
            true => Bytes.I16(2),
            false => (sbyte)Bytes.U8(3),
        };

    /// <summary>Where each spectrum has its own x, this is the offset of their directory instead, or 0.</summary>
    public long Points => IsOld ? (long)Math.Clamp(Bytes.F32(4), 0, uint.MaxValue) : Bytes.U32(4);

    public double FirstX => IsOld ? Bytes.F32(8) : Bytes.F64(8);

    public double LastX => IsOld ? Bytes.F32(12) : Bytes.F64(16);

    /// <summary>The old layout has no count: its spectra run to the end of the file.</summary>
    public long? Subfiles => IsOld ? null : Bytes.U32(24);

    public string XUnit => Label(0) is { } label ? SpectrumUnits.X(label) : SpcUnits.Axis(Bytes.U8(IsOld ? 16 : 28));

    public string YUnit => Label(1) ?? SpcUnits.Ordinate(Bytes.U8(IsOld ? 17 : 29));

    public string ZUnit => Label(2) ?? SpcUnits.Axis(IsOld ? Bytes.U16(18) >> 12 : Bytes.U8(30));

    public double ZStep => IsOld ? 0 : Bytes.F32(312);

    public bool HasPlanes => !IsOld && Bytes.U32(316) > 1;

    public string Comment => Bytes.Text(IsOld ? 64 : 88, 130);

    public long LogAt => IsOld ? 0 : Bytes.U32(248);

    /// <summary>Null also for a year counted from 1900: programs that write those count their months in no one way.</summary>
    public DateTimeOffset? RecordedAt
    {
        get
        {
            var packed = Bytes.U32(32);
            var (year, month, day, hour, minute) = IsOld
                ? (Bytes.U16(18) & 0xFFFu, Bytes.U8(20), Bytes.U8(21), Bytes.U8(22), Bytes.U8(23))
                : (packed >> 20, (packed >> 16) & 15, (packed >> 11) & 31, (packed >> 6) & 31, packed & 63);
            return RecordedTime.Parse($"{year:D4}/{month}/{day}", $"{hour}:{minute:D2}", "yyyy/M/d");
        }
    }

    private string? Label(int axis)
    {
        if ((flags & 0x20) == 0)
            return null;
        var labels = System.Text.Encoding.Latin1.GetString(Bytes.Span.Slice(IsOld ? 194 : 218, 30)).Split('\0');
        return axis < labels.Length && labels[axis].Trim() is not "" and var label ? label : null;
    }
}
