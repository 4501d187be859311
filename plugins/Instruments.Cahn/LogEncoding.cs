using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;

namespace PolySorb.Instruments.Cahn;

/// <summary>UTF-16 in either byte order, or else UTF-8 or Latin-1.</summary>
/// <param name="Width">The bytes of a line feed.</param>
/// <param name="IsBigEndian">Whether the high byte comes first.</param>
/// <param name="MarkLength">The bytes of the byte order mark.</param>
internal readonly record struct LogEncoding(int Width, bool IsBigEndian, int MarkLength)
{
    /// <summary>Null while the file is too short to tell.</summary>
    public static LogEncoding? Of(Stream stream)
    {
        Span<byte> head = stackalloc byte[3];
        stream.Position = 0;
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)] switch
        {
            [] or [_] or [0xEF, 0xBB] => null,
            [0xEF, 0xBB, 0xBF] => new(1, false, 3),
            [0xFF, 0xFE, ..] => new(2, false, 2),
            [0xFE, 0xFF, ..] => new(2, true, 2),
            [not 0, 0, ..] => new(2, false, 0),
            [0, not 0, ..] => new(2, true, 0),
            _ => new(1, false, 0),
        };
    }

    public int CodeAt(ReadOnlySpan<byte> bytes, int at)
    {
        if (Width == 1)
            return bytes[at];
        return IsBigEndian ? BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]) : BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);
    }

    public string Decode(ReadOnlySpan<byte> line) =>
        Width == 2
            ? (IsBigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode).GetString(line)
            : (Utf8.IsValid(line) ? Encoding.UTF8 : Encoding.Latin1).GetString(line);
}
