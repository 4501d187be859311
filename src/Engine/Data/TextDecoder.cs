using System.Text;

namespace PolySorb.Engine.Data;

/// <summary>Turns a file's bytes into text.</summary>
internal static class TextDecoder
{
    public static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }
}
