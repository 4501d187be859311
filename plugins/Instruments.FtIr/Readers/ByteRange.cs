using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;

namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>A named piece of a little-endian file. Reading outside it is an <see cref="InputException"/> that names the place.</summary>
internal sealed class ByteRange
{
    private readonly SourceFile file;
    private readonly ReadOnlyMemory<byte> bytes;

    public ByteRange(SourceFile file)
        : this(file, file.ReadBytes(), 0, "the file") { }

    private ByteRange(SourceFile file, ReadOnlyMemory<byte> bytes, int start, string name) =>
        (this.file, this.bytes, Start, Name) = (file, bytes, start, name);

    public string Name { get; }

    /// <summary>Its offset in the file.</summary>
    public int Start { get; }

    public int Length => bytes.Length;

    public int End => Start + Length;

    public ReadOnlySpan<byte> Span => bytes.Span;

    /// <summary>Blocks that share bytes are corrupt, and would let a small file expand without bound.</summary>
    public static void RefuseOverlap(IEnumerable<ByteRange> ranges)
    {
        ByteRange? previous = null;
        foreach (var range in ranges.Where(range => range.Length > 0).OrderBy(range => range.Start))
        {
            if (range.Start < previous?.End)
                throw range.Error($"it overlaps {previous.Name}; the file is corrupt");
            previous = range;
        }
    }

    public bool Holds(long offset, long length) => offset >= 0 && length >= 0 && offset <= Length - length;

    public ByteRange Slice(long offset, long length, string name) =>
        Holds(offset, length)
            ? new ByteRange(file, bytes.Slice((int)offset, (int)length), Start + (int)offset, name)
            : throw file.Error(
                $"{name} needs {length} bytes from byte {Start + offset}, but {Name} ends at byte {End}; "
                    + "the file is cut off or corrupt"
            );

    public InputException Error(string cause) => file.Error($"{Name}, at byte {Start}: {cause}");

    public byte U8(int offset) => At(offset, 1)[0];

    public short I16(int offset) => BinaryPrimitives.ReadInt16LittleEndian(At(offset, 2));

    public ushort U16(int offset) => BinaryPrimitives.ReadUInt16LittleEndian(At(offset, 2));

    public int I32(int offset) => BinaryPrimitives.ReadInt32LittleEndian(At(offset, 4));

    public uint U32(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(At(offset, 4));

    public float F32(int offset) => BinaryPrimitives.ReadSingleLittleEndian(At(offset, 4));

    public double F64(int offset) => BinaryPrimitives.ReadDoubleLittleEndian(At(offset, 8));

    /// <summary>Up to the first NUL, and no further than the range goes.</summary>
    public string Text(int offset = 0, int mostBytes = SpectrumLimits.TextLength)
    {
        var text = At(offset, Math.Min(mostBytes, Length - offset));
        if (text.IndexOf((byte)0) is >= 0 and var end)
            text = text[..end];
        return (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text).Trim();
    }

    /// <summary>The whole range as numbers of one width, so that their count is never more than the file holds.</summary>
    public double[] Numbers(int width, Func<int, double> atOffset)
    {
        var values = new double[Length / width];
        for (var i = 0; i < values.Length; i++)
            values[i] = atOffset(i * width);
        return values;
    }

    public double[] Singles() => Numbers(sizeof(float), offset => F32(offset));

    private ReadOnlySpan<byte> At(int offset, int length) =>
        Holds(offset, length)
            ? Span.Slice(offset, length)
            : throw Error($"it has only {Length} bytes, which is too few; the file is cut off or corrupt");
}
