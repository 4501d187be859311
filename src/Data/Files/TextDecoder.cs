using System.Text;
using System.Text.Unicode;

namespace PolySorb.Data.Files;

/// <summary>Turns a file's bytes into text.</summary>
internal static class TextDecoder
{
    public static string Decode(byte[] bytes) => Decode(bytes, Detect(bytes));

    /// <summary>Leaves out the byte-order mark, and the padding or end-of-file mark of old programs.</summary>
    public static string Decode(byte[] bytes, Encoding encoding) => encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0', '\u001A');

    public static Encoding Detect(ReadOnlySpan<byte> bytes) =>
        Marked(bytes)
        ?? UnmarkedUtf16(bytes)
        ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!);

    /// <summary>
    /// Whether text that is no Unicode is no Windows-1252 either: there, three letters beyond ASCII seldom follow each other.
    /// </summary>
    public static bool IsOtherCodePage(ReadOnlySpan<byte> bytes)
    {
        if (Detect(bytes).CodePage != 1252)
            return false;
        for (var i = 0; i < bytes.Length; i++)
        {
            var isUndefined = bytes[i] is 0x81 or 0x8D or 0x8F or 0x90 or 0x9D;
            var isKana = bytes[i] is 0x82 or 0x83;
            var isThirdBeyondAscii = i > 1 && bytes[i] > 127 && bytes[i - 1] > 127 && bytes[i - 2] > 127;
            var isEastAsianSign = bytes[i..] is [0xA1, > 127, ..];
            if (isUndefined || isKana || isThirdBeyondAscii || isEastAsianSign)
                return true;
        }

        return false;
    }

    /// <summary>The encoding that a byte-order mark states.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    public static Encoding? Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Digits and Latin letters have one zero byte each in UTF-16, always on the same side.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        var pairs = Math.Min(bytes.Length, 4096) / 2;
        var zeroFirst = 0;
        var zeroSecond = 0;
        for (var i = 0; i < pairs; i++)
        {
            if (bytes[2 * i] == 0 && bytes[2 * i + 1] != 0)
                zeroFirst++;
            if (bytes[2 * i] != 0 && bytes[2 * i + 1] == 0)
                zeroSecond++;
        }

        if (3 * zeroSecond > pairs)
            return Encoding.Unicode;
        return 3 * zeroFirst > pairs ? Encoding.BigEndianUnicode : null;
    }
}
